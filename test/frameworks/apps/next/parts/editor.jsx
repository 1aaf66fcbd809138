'use client';
import Form from 'next/form';
import Link, {useLinkStatus} from 'next/link';
import {useRouter} from 'next/navigation';
import {useBlocker, useEntryState} from './snapback.js';

const log = name => () => window.calls.push(name);
const prevent = name => event => {
  window.calls.push(name);
  event.preventDefault();
};

/** A note that is asked about while it has text, and every way to leave it. */
export function Editor() {
  const router = useRouter();
  const [text, setText] = useEntryState('note', '');
  const {blocked, proceed, stay} = useBlocker(text !== '');

  function discard() {
    setText('');
    router.push('/other');
  }

  return (
    <>
      <input id="note" value={text} onChange={event => setText(event.target.value)} />
      <Link
        id="logged"
        href="/other"
        prefetch={false}
        onClick={log('click')}
        onNavigate={log('navigate')}
      >
        <Status />
      </Link>
      <Link id="no-click" href="/other" prefetch={false} onClick={prevent('click')}>
        prevented
      </Link>
      <Link id="no-navigate" href="/other" prefetch={false} onNavigate={prevent('navigate')}>
        prevented
      </Link>
      <Link id="swap" href="/list" prefetch={false} replace scroll={false}>
        swap
      </Link>
      <Form action="/list" prefetch={false}>
        <button id="search">
          <input type="hidden" name="q" value="lamp" />
          Search
        </button>
      </Form>
      <button id="discard" onClick={discard}>
        Discard
      </button>
      {blocked && (
        <p id="dialog" data-change={`${blocked.action} ${blocked.to.ref}`}>
          <button id="stay" onClick={stay}>
            Stay
          </button>
          <button id="leave" onClick={proceed}>
            Leave
          </button>
        </p>
      )}
    </>
  );
}

function Status() {
  return useLinkStatus().pending ? <b id="loading">loading</b> : 'other';
}
