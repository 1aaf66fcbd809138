// Page-side code shared by all apps: the guard's verdicts and `window.app`.
// It only watches; it never calls or wraps the History or Navigation API.

export const hashMode = location.pathname === '/hash-app';

window.app = {};

let spec = {mode: 'allow'};
const held = [];
let deciding = 0;
let signals = 0;
let lastActivity = performance.now();
let route = null;
const rendered = [];
const errors = [];

const bare = path => path.replace(/[?#].*/, '');
const touch = () => (lastActivity = performance.now());
const signal = () => (signals++, touch());

addEventListener('popstate', signal);
addEventListener('pageshow', signal);
addEventListener('error', event => errors.push(event.message));
addEventListener('unhandledrejection', event => errors.push(String(event.reason)));

const covers = path => !spec.only || spec.only === bare(path);

/** True when the guard has anything but an instant "yes" to say about `path`. */
export function intercepts(path) {
  return covers(path) && Boolean(spec.mode === 'veto' || spec.after || spec.hold);
}

/** True when the guard stands for a leave dialog, for which a router may have a call of its own. */
export function asksUser(path) {
  return Boolean(spec.dialog) && intercepts(path);
}

/** Where the guard sends a visitor of `path` instead, if anywhere. */
export function redirectFor(path) {
  return spec.mode === 'redirect' && covers(path) ? spec.to : undefined;
}

/** May the app go to `path`? A boolean, or a promise of one for a slow guard. */
export function permits(path) {
  signal();
  if (!intercepts(path)) return true;
  const {mode, after, hold} = spec;
  if (!after && !hold) return false;
  deciding++;
  return new Promise(done => (hold ? held.push(done) : setTimeout(done, after))).then(() => {
    deciding--;
    touch();
    return mode !== 'veto';
  });
}

/** Apps call this with whatever their library says the current route is. */
export function render(path) {
  if (bare(path) === route) return;
  route = bare(path);
  rendered.push(route);
  document.querySelector('main').textContent = route;
  signal();
}

/** Apps call this once, with their library's way to navigate and to say that it is at work. */
export function expose({push, replace, busy = () => false, guardChanged = () => {}}) {
  Object.assign(window.app, {
    push: (...args) => void (touch(), push(...args)),
    replace: (...args) => void (touch(), replace(...args)),
    /** {mode: 'allow' | 'veto' | 'redirect', after?: ms, hold?: true, dialog?: true, only?: path, to?: path} */
    setGuard(next) {
      spec = next;
      guardChanged(Boolean(next.mode === 'veto' || next.after || next.hold));
    },
    /** Lets held verdicts out; later ones take a moment instead of being held. */
    release() {
      spec = {...spec, hold: false, after: 10};
      held.splice(0).forEach(done => done());
    },
    /** An `Observation`, as `lib/tab.mjs` describes it. */
    report: () => ({
      route,
      rendered,
      idle: route !== null && deciding === 0 && !busy(),
      signals,
      quietFor: performance.now() - lastActivity,
      errors,
    }),
  });
}
