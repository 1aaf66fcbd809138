// The engine with no router.
import {history} from './shared/engine.mjs';
import {expose, permits, redirectFor, render} from './shared/kit.mjs';

let unsettled = 0;

history.guard(({to, outcome}) => {
  unsettled++;
  outcome.then(() => unsettled--);
  const elsewhere = redirectFor(to.ref);
  return elsewhere ? {redirect: elsewhere} : permits(to.ref);
});
history.listen((_snapshot, {to}) => render(to.ref));

expose({
  push: ref => history.push(ref),
  replace: ref => history.replace(ref),
  busy: () => unsettled > 0 || location.origin + history.url !== location.href,
});

Object.assign(window.app, {
  /** Does what another script might: uses up the browser's allowance of history calls. */
  exhaust() {
    for (let i = 0; i < 2000; i++) {
      const {state} = window.history;
      try {
        window.history.replaceState(state, '');
      } catch {
        return;
      }
      // Chromium ignores the call, where the others throw.
      if (window.history.state === state) return;
    }
    throw new Error('This browser has no rate limit.');
  },
});
addEventListener('pageshow', event => (window.app.revived = event.persisted));
