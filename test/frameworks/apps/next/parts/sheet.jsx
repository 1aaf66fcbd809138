'use client';
import Link from 'next/link';
import {useRouter} from 'next/navigation';
import {useState} from 'react';
import {useLayer} from './snapback.js';

export function Sheet() {
  const router = useRouter();
  const [open, setOpen] = useState(false);
  const [locked, setLocked] = useState(false);
  useLayer(open, () => setOpen(false), {canClose: () => !locked});

  function done() {
    setOpen(false);
    router.back();
  }

  if (!open) {
    return (
      <button id="open" onClick={() => setOpen(true)}>
        Open
      </button>
    );
  }
  return (
    <aside id="sheet">
      <input id="lock" type="checkbox" checked={locked} onChange={() => setLocked(!locked)} />
      <Link id="close-to-other" href="/other" onClick={() => setOpen(false)}>
        other
      </Link>
      <button id="done" onClick={done}>
        Done
      </button>
    </aside>
  );
}
