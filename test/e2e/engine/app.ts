// The page under test: the engine, one guard that the test steers, and a record of what happened.
import {BrowserHistory, type GuardVerdict} from 'snapback-router/history';

export interface Rule {
  verdict: GuardVerdict | 'mixed';
  /** Milliseconds to think, or until `release()`. Without it, the guard answers at once. */
  after?: number | 'release';
  only?: string;
}

const history = new BrowserHistory({hash: location.pathname === '/hash'});
const held: (() => void)[] = [];

const app = {
  history,
  rule: {verdict: true} as Rule,
  asked: 0,
  /** The navigations whose outcome is still out. */
  open: 0,
  shown: [] as string[],
  revived: false,
  release: () => held.splice(0).forEach(resolve => resolve()),
  /** Does what another script might: uses up the browser's allowance of history calls. */
  exhaust() {
    for (let i = 0; i < 1000; i++) {
      const {state} = window.history;
      window.history.replaceState(state, '');
      if (window.history.state === state) return;
    }
    throw new Error('This browser has no rate limit.');
  },
};

history.guard(({to, outcome}) => {
  const {after, only, verdict: given} = app.rule;
  const verdict = given === 'mixed' ? app.asked % 3 === 0 : given;
  app.asked++;
  app.open++;
  outcome.then(() => app.open--);
  if (only && only !== to.ref) return true;
  if (!after) return verdict;
  return new Promise<void>(resolve =>
    after === 'release' ? held.push(resolve) : setTimeout(resolve, after),
  ).then(() => verdict);
});
history.listen((_, {to}) => app.shown.push(to.ref));
addEventListener('pageshow', event => (app.revived = event.persisted));
Object.assign(window, {app});
