'use client';
import Link from 'next/link';
import {useEffect, useState} from 'react';
import {useBlocker, useEntryState, useHistory, useLayer} from 'snapback-router/next';

export default function Page() {
  const [text, setText] = useEntryState('note', '');
  const [open, setOpen] = useState(false);
  const {blocked} = useBlocker(() => text !== '');
  const history = useHistory();
  useLayer(open, () => setOpen(false));
  useEffect(() => void (window.app = {history}), [history]);
  return (
    <>
      <h1>with</h1>
      <input id="note" value={text} onChange={event => setText(event.target.value)} />
      <Link id="away" href="/without" prefetch={false}>
        away
      </Link>
      {blocked && <p id="dialog">Leave?</p>}
    </>
  );
}
