import {createFileRoute, useBlocker} from '@tanstack/react-router';
import {useState} from 'react';

export const Route = createFileRoute('/form')({component: Form});

function Form() {
  const [text, setText] = useState('');
  const {status, proceed, reset} = useBlocker({
    shouldBlockFn: () => true,
    disabled: !text,
    withResolver: true,
  });
  return (
    <>
      <h1>form</h1>
      <input id="note" value={text} onChange={event => setText(event.target.value)} />
      {status === 'blocked' && (
        <p id="dialog">
          <button id="stay" onClick={reset}>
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
