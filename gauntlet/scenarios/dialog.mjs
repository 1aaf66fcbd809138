// While a leave dialog is open, the tab is on the page that the user sees.
import {currentOf} from '../lib/stack.mjs';
import {ALLOW, given, thenGoes} from '../lib/steps.mjs';

const WILL_STAY = {mode: 'veto', hold: true, dialog: true};
const WILL_LEAVE = {mode: 'allow', hold: true, dialog: true};

/** The user has just typed, which is what lets a page cancel one Back. */
async function edit(tab, guard) {
  await tab.guard(guard);
  await tab.run('0', {userGesture: true});
}

/** Moves, and waits for the tab to rest on `stack` with the question still open. */
async function asked(tab, delta, stack) {
  const page = currentOf(stack);
  await tab.go(delta);
  await tab.until(seen => {
    if (seen.stack !== stack || seen.url !== page) {
      return `while asking, want ${stack}, got ${seen.stack}`;
    }
    if (seen.route !== page) return `while asking, the page is ${seen.route}`;
    if (seen.idle) return 'nothing was asked';
    return seen.quietFor < 400 ? 'never came to rest while asking' : undefined;
  });
}

export default {
  async 'address-stays'(tab) {
    const stack = '/a /b [/c] /d';
    await given(tab, stack);
    await edit(tab, WILL_STAY);
    await asked(tab, -1, stack);
    await tab.run('app.release()');
    await tab.expect(stack);
    await tab.guard(ALLOW);
    await thenGoes(tab, -1, '/a [/b] /c /d');
  },

  async 'leaves-when-told'(tab) {
    const stack = '/a /b /c [/d]';
    await given(tab, stack);
    await edit(tab, WILL_LEAVE);
    await asked(tab, -2, stack);
    await tab.run('app.release()', {userGesture: true});
    await tab.expect('/a [/b] /c /d');
    await thenGoes(tab, 1, '/a /b [/c] /d');
  },

  async 'reload-while-asking'(tab) {
    const stack = '/a /b [/c]';
    await given(tab, stack);
    await edit(tab, WILL_STAY);
    await asked(tab, -1, stack);
    await tab.reload();
    await tab.expect(stack);
  },

  // An impatient user presses Back again and again. That must not carry them out of the app.
  async 'backs-while-asking'(tab) {
    const stack = '/other.html /a [/b]';
    await tab.load('/other.html');
    await tab.until(seen => (seen.loaded ? undefined : 'the page did not load'));
    await tab.run(`location.assign('/a')`, {userGesture: true});
    await tab.expectAt('/a');
    await tab.push('/b');
    await tab.expect(stack);
    await tab.guard(WILL_STAY);
    for (let i = 0; i < 3; i++) await asked(tab, -1, stack);
    await tab.run('app.release()');
    await tab.expect(stack);
  },
};
