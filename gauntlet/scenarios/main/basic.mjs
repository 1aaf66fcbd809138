import {ALLOW, SLOW_ALLOW, SLOW_VETO, VETO, given, refused, thenGoes} from '../../lib/steps.mjs';

const allowed = guard => async tab => {
  await given(tab, '/a /b [/c]');
  await tab.guard(guard);
  await tab.push('/d');
  await tab.expect('/a /b /c [/d]');
  await thenGoes(tab, -3, '[/a] /b /c /d');
  await thenGoes(tab, 1, '/a [/b] /c /d');
  await tab.replace('/r');
  await tab.expect('/a [/r] /c /d');
  await tab.push('/p');
  await tab.expect('/a /r [/p]');
  await thenGoes(tab, -1, '/a [/r] /p');
};

// Twice, because a browser lets a page cancel only the first Back after a user gesture.
const vetoBack = guard => async tab => {
  const stack = '/a /b [/c] /d';
  await given(tab, stack);
  await refused(tab, guard, () => tab.go(-1), stack);
  await refused(tab, guard, () => tab.go(-1), stack);
  await thenGoes(tab, -1, '/a [/b] /c /d');
};

export default {
  'allow-sync': allowed(ALLOW),
  'allow-async': allowed(SLOW_ALLOW),
  'back-sync': vetoBack(VETO),
  'back-async': vetoBack(SLOW_VETO),

  async forward(tab) {
    const stack = '/a [/b] /c /d';
    await given(tab, stack);
    await refused(tab, SLOW_VETO, () => tab.go(1), stack);
    await thenGoes(tab, 1, '/a /b [/c] /d');
  },

  async 'jump-five'(tab) {
    const top = '/a /b /c /d /e /f [/g]';
    const low = '/a [/b] /c /d /e /f /g';
    await given(tab, top);
    await refused(tab, SLOW_VETO, () => tab.go(-5), top);
    await thenGoes(tab, -5, low);
    await refused(tab, SLOW_VETO, () => tab.go(5), low);
  },

  async 'push-keeps-forward'(tab) {
    const stack = '/a [/b] /c /d';
    await given(tab, stack);
    await refused(tab, SLOW_VETO, () => tab.push('/x'), stack);
    await thenGoes(tab, 2, '/a /b /c [/d]');
  },

  async 'push-on-only-entry'(tab) {
    await given(tab, '[/a]');
    await refused(tab, SLOW_VETO, () => tab.push('/x'), '[/a]');
  },

  async replace(tab) {
    const stack = '/a [/b] /c';
    await given(tab, stack);
    await refused(tab, SLOW_VETO, () => tab.replace('/x'), stack);
    await thenGoes(tab, 1, '/a /b [/c]');
  },

  async redirect(tab) {
    await given(tab, '/a [/b]');
    await tab.guard({mode: 'redirect', only: '/private', to: '/login'});
    await tab.push('/private');
    await tab.expect('/a /b [/login]');
    await thenGoes(tab, -1, '/a [/b] /login');
  },

  // Typing a hash destroys forward entries before any script can object, so they are not judged.
  async 'typed-hash'(tab) {
    await given(tab, '/hash-app#/a /hash-app#/b [/hash-app#/c]');
    await tab.guard(SLOW_VETO);
    await tab.type('/hash-app#/x');
    await tab.expectAt('/hash-app#/c');
    await tab.guard(ALLOW);
    await tab.go(-1);
    await tab.expectAt('/hash-app#/b');
  },
};
