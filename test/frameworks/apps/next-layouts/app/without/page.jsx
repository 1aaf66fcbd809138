'use client';
import Link from 'next/link';
import {useEffect, useState} from 'react';

export default function Page() {
  const [text, setText] = useState('');
  useEffect(() => void (window.app = {}), []);
  return (
    <>
      <h1>without</h1>
      <input id="note" value={text} onChange={event => setText(event.target.value)} />
      <Link id="to-late" href="/without/late" prefetch={false}>
        late
      </Link>
      <Link id="to-none" href="/without/none" prefetch={false}>
        none
      </Link>
    </>
  );
}
