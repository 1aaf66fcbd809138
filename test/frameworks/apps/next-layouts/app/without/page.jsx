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
      <Link id="to-nested" href="/without/nested" prefetch={false}>
        nested
      </Link>
      <Link id="to-missing" href="/without/missing" prefetch={false}>
        missing
      </Link>
    </>
  );
}
