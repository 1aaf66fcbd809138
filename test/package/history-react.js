// Runs in plain Node, in a folder where only the packed package and React are installed.
import assert from 'node:assert/strict';
import {createElement} from 'react';
import {renderToString} from 'react-dom/server';
import {MemoryHistory} from 'snapback-router/history';
import {useBlocker, useEntryState, useLayer} from 'snapback-router/history/react';

const history = new MemoryHistory();

function Note() {
  const [text] = useEntryState(history, 'note', 'Dear all');
  const {blocked} = useBlocker(history, true);
  useLayer(history, true, () => {});
  return createElement('p', null, blocked ? 'Leave?' : text);
}

assert.equal(renderToString(createElement(Note)), '<p>Dear all</p>');
