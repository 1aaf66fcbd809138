// What the four hosts' apps share. Each has the same pages, built with its own router's features,
// and serves the gauntlet, the adapters' tests and the differential test.
import {mountDevtools} from 'snapback-router/devtools';
import * as engine from 'snapback-router/history';
import * as kit from '../shared/kit.mjs';

/** A test's `SetUp`, as `test/e2e/adapters/tab.ts` describes it. The gauntlet gives none. */
export const setUp = window.name ? JSON.parse(window.name) : {alone: ALONE, hash: kit.hashMode};

if (setUp.baseHref) {
  document.head.append(Object.assign(document.createElement('base'), {href: setUp.baseHref}));
}

export const history = setUp.alone
  ? undefined
  : setUp.memory
    ? new engine.MemoryHistory({initialRef: '/a', prefix: setUp.prefix})
    : new engine.BrowserHistory(setUp);

window.engine = engine;
export const app = Object.assign(window.app, engine, {
  mountDevtools,
  history,
  /** A test's `Rules`. They go before the gauntlet's guard. */
  rules: {},
  /** Every path that was rendered. */
  shown: [],
  /** `history.state` as each of those pages found it. */
  states: [],
  /** Where the leave guard was asked about going. */
  asked: [],
  /** Answers the newest leave dialog. As in most apps, an older one never gets its answer. */
  answer: undefined,
  /** One for each slow load that is waiting. */
  loads: [],
  finishLoading: () => app.loads.splice(0).forEach(finish => finish()),
  /** Every call that the host has made of a loader, a guard or a listener. */
  calls: [],
  /** Uncaught errors, and what was written to the console. */
  problems: [],
});

addEventListener('error', event => app.problems.push(String(event.error ?? event.message)));
addEventListener('unhandledrejection', event => app.problems.push(String(event.reason)));
console.error = console.warn = (...parts) => app.problems.push(parts.join(' '));

export const root = document.body.appendChild(document.createElement('app-root'));
if (window.name) root.style = 'display: block; height: 5000px';

export function note(...parts) {
  app.calls.push(parts.join(' '));
}

/** For what a host works out by counting entries. Alone, it miscounts once others have written. */
export function counted(value) {
  return sessionStorage.othersHaveWritten ? '' : value;
}

/** Whether the leave guard has anything but an instant "yes" to say about `path`. */
export function intercepts(path) {
  if (app.rules.leave === 'throw') mayLeave(path);
  return Boolean(app.rules.leave) || kit.intercepts(path);
}

/** Whether the user may leave for `path`. */
export function mayLeave(path) {
  const {leave} = app.rules;
  if (!leave) return kit.permits(path);
  app.asked.push(path);
  if (leave === 'throw') throw new Error('The guard broke.');
  if (leave === 'refuse') return false;
  return new Promise(resolve => (app.answer = resolve));
}

/** Loads the data of the page at `path`. */
export async function load(path) {
  note('load', path);
  if (app.rules.slow === path) await new Promise(resolve => app.loads.push(resolve));
}

const targetOf = path => app.rules.redirects?.[path] ?? kit.redirectFor(path);

/** Where a guard sends a visitor of `path`. A slow page redirects only once it has loaded. */
export function redirectFor(path) {
  return app.rules.slow === path ? undefined : targetOf(path);
}

/** Loads the page at `path`, and resolves to where it redirects, if it does. */
export async function loadOrRedirect(path) {
  const to = targetOf(path);
  await load(path);
  return to ?? targetOf(path);
}

export function rendered(path) {
  if (app.shown.at(-1) === path) return;
  app.shown.push(path);
  app.states.push(window.history.state);
  kit.render(path);
}

/**
 * Apps call this once, with their router's way to `push(path, state)`, `replace(path, state)` and
 * `go(delta)`, and to read its `location()`, its `state()` and whether it `isIdle()`.
 */
export function expose({push, replace, ...controls}) {
  Object.assign(app, controls);
  kit.expose({push, replace, busy: () => !controls.isIdle()});
}
