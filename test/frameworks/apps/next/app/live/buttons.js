'use client';
import {useRouter} from 'next/navigation';
import {useState} from 'react';
import {useBlocker} from '../../parts/snapback.js';
import {finish, save} from './actions.js';

export function Buttons() {
  const router = useRouter();
  const [dirty, setDirty] = useState(false);
  const {blocked} = useBlocker(dirty);
  if (blocked) window.calls.push('asked');

  async function saveAndLeave() {
    setDirty(false);
    await save();
    router.push('/other');
  }

  return (
    <form action={save}>
      <input id="change" type="checkbox" checked={dirty} onChange={() => setDirty(!dirty)} />
      <button id="save">Save</button>
      <button id="finish" formAction={finish}>
        Finish
      </button>
      <button id="finish-by-hand" type="button" onClick={() => finish()}>
        Finish
      </button>
      <button id="save-and-leave" formAction={saveAndLeave}>
        Save and leave
      </button>
    </form>
  );
}
