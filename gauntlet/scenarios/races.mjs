// The user, the app and other scripts act in the same instant.
import {setTimeout as sleep} from 'node:timers/promises';
import {parse} from '../lib/stack.mjs';
import {
  ALLOW,
  SLOW_ALLOW,
  SLOW_VETO,
  VETO,
  given,
  picker,
  refused,
  when,
  withNavigationApi,
} from '../lib/steps.mjs';

const busy = ms => `for (const t = performance.now(); performance.now() - t < ${ms}; );`;

/** Whichever move won, the tab must come to rest with no entry written twice, and undo must be exact. */
async function recovers(tab) {
  await tab.guard(ALLOW);
  const {stack} = await tab.expectRest({quiet: 700, wait: 2500});
  const {entries, index} = parse(stack);
  if (new Set(entries).size < entries.length)
    throw new Error(`an entry was written twice: ${stack}`);
  for (const delta of new Set([-1, -index, entries.length - 1 - index])) {
    if (delta && entries[index + delta]) await refused(tab, SLOW_VETO, () => tab.go(delta), stack);
  }
}

export default {
  async 'racing-walk'(tab, {seed, steps}) {
    const pick = picker(seed);
    await given(tab, '/a /b /c [/d]');
    for (let step = 1; step <= steps; step++) {
      await tab.guard(pick([ALLOW, ALLOW, SLOW_ALLOW, VETO, SLOW_VETO]));
      const delta = pick([-2, -1, -1, 1]);
      const write = `app.${pick(['push', 'push', 'replace'])}('/s${step}');`;
      const race = `history.go(${delta}); ${busy(pick([0, 5, 40]))} ${write}`;
      await tab.run(pick([race, race, write, `${write} history.go(${delta})`]), {
        userGesture: true,
      });
      await sleep(pick([0, 10, 60]));
      if (step % 8 !== 0) continue;
      await recovers(tab).catch(({message}) => {
        throw new Error(`step ${step}: ${message}`);
      });
    }
  },

  // Chromium's history.length lags behind its entries for a moment here.
  async 'back-races-push'(tab) {
    await given(tab, '/a /b [/c]');
    await tab.run(`history.back(); ${busy(800)} app.push('/x')`);
    await recovers(tab);
  },

  async 'users-back-races-push'(tab) {
    await given(tab, '/a /b [/c]');
    // tab.go() looks at the page just before it presses Back: that look starts the long task.
    await tab.run(`{
      const {report} = app;
      app.report = () => {
        app.report = report;
        setTimeout(() => { ${busy(800)} app.push('/x'); });
        return report();
      };
    }`);
    await tab.go(-1);
    await recovers(tab);
  },

  // A second copy of the app, as a micro-frontend or a hot reload makes one.
  async 'two-copies-refuse'(tab) {
    const stack = '/a /b [/c] /d /e';
    await given(tab, stack);
    await tab.run(`window.first = app; new Promise(onload =>
      document.body.append(Object.assign(document.createElement('script'), {src: '/app.js', onload})))`);
    await tab.expect(stack);
    await tab.run(`first.setGuard({mode: 'veto'}); app.setGuard({mode: 'veto'});
      window.moves = 0; addEventListener('popstate', () => moves++)`);
    await tab.go(-1);
    await sleep(3000);
    const moves = await tab.run('moves');
    if (moves > 8) throw new Error(`one refused Back moved the tab ${moves} times in 3 s`);
    await tab.expect(stack);
  },

  // Another script refuses the write through the Navigation API. That is a veto, not a rate limit.
  'write-cancelled': when(withNavigationApi, async tab => {
    await given(tab, '/a [/b]');
    await tab.run(`navigation.onnavigate = event => event.preventDefault(); app.push('/x')`);
    await sleep(600);
    await tab.expect('/a [/b]');
    await tab.run('navigation.onnavigate = null');
    await sleep(1200);
    await tab.expect('/a [/b]');
  }),
};
