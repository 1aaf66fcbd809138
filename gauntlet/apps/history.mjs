// history 5: block() stops everything; to allow, unblock and retry(), then block again.
import {createBrowserHistory, createHashHistory} from 'history';
import {expose, hashMode, permits, redirectFor, render} from './shared/kit.mjs';

const history = hashMode ? createHashHistory() : createBrowserHistory();
let guarding = false;
let unblock;

function setBlocking(on) {
  unblock?.();
  unblock = on ? history.block(onBlocked) : undefined;
}

async function onBlocked({location, retry}) {
  if (!(await permits(location.pathname))) return;
  setBlocking(false);
  retry();
}

function onChange({location}) {
  setBlocking(guarding);
  const elsewhere = redirectFor(location.pathname);
  if (elsewhere) history.replace(elsewhere);
  else render(location.pathname);
}

history.listen(onChange);
onChange(history);

expose({
  push: path => history.push(path),
  replace: path => history.replace(path),
  guardChanged: active => setBlocking((guarding = active)),
});
