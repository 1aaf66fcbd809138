// History that was changed behind the library's back, or before it started.
import {
  SLOW_VETO,
  given,
  leave,
  loadFrame,
  notInFirefox,
  refused,
  thenGoes,
  when,
} from '../../lib/steps.mjs';

// Every library would fail two of these in Firefox. Its driver cannot set a state ahead of the
// page, and after a jump into a cached document it shows the address that the document was left at.
export default {
  async 'after-reload'(tab) {
    const stack = '/a /b [/c] /d /e';
    await given(tab, stack);
    await tab.reload();
    await tab.expect(stack);
    for (const delta of [-1, 1, -2, 2]) await refused(tab, SLOW_VETO, () => tab.go(delta), stack);
    await thenGoes(tab, 1, '/a /b /c [/d] /e');
  },

  // Back to the entry it left revives the app from the bfcache; a jump further loads it afresh.
  'after-return': when(notInFirefox, async tab => {
    const revived = '/a /b [/c] /other.html';
    const fresh = '/a [/b] /c /other.html';
    await given(tab, '/a /b [/c]');
    await leave(tab);
    await thenGoes(tab, -1, revived);
    await refused(tab, SLOW_VETO, () => tab.go(-1), revived);
    await leave(tab);
    await thenGoes(tab, -2, fresh);
    for (const delta of [-1, 1]) await refused(tab, SLOW_VETO, () => tab.go(delta), fresh);
  }),

  async 'after-anchor'(tab) {
    const onAnchor = '/a /b [/b#part]';
    const pastAnchor = '/a /b /b#part [/c]';
    await given(tab, '/a [/b]');
    await tab.run(`document.querySelector('a').click()`, {userGesture: true});
    await tab.expect(onAnchor);
    await refused(tab, SLOW_VETO, () => tab.go(-2), onAnchor);
    await tab.push('/c');
    await tab.expect(pastAnchor);
    for (const delta of [-1, -3]) await refused(tab, SLOW_VETO, () => tab.go(delta), pastAnchor);
  },

  async 'foreign-replace-state'(tab) {
    const stack = '/a /b [/c]';
    const wipe = () => tab.run(`history.replaceState(null, '', location.href)`);
    await given(tab, '/a [/b]');
    await wipe();
    await tab.push('/c');
    await tab.expect(stack);
    await wipe();
    for (const delta of [-1, -2]) await refused(tab, SLOW_VETO, () => tab.go(delta), stack);
    await thenGoes(tab, -1, '/a [/b] /c');
  },

  async 'foreign-push-state'(tab) {
    const onForeign = '/a /b [/b]';
    const pastForeign = '/a /b /b [/c]';
    await given(tab, '/a [/b]');
    await tab.run(`history.pushState({dialog: true}, '', location.href)`, {userGesture: true});
    await tab.expect(onForeign);
    await refused(tab, SLOW_VETO, () => tab.go(-2), onForeign);
    await tab.push('/c');
    await tab.expect(pastForeign);
    for (const delta of [-1, -3]) await refused(tab, SLOW_VETO, () => tab.go(delta), pastForeign);
  },

  'foreign-initial-state': when(notInFirefox, async tab => {
    await tab.beforeScripts(`history.replaceState({widget: 'keep me'}, '')`);
    await given(tab, '/a [/b]');
    await refused(tab, SLOW_VETO, () => tab.go(-1), '/a [/b]');
    await thenGoes(tab, -1, '[/a] /b');
    await refused(tab, SLOW_VETO, () => tab.replace('/x'), '[/a] /b');
    const kept = await tab.run('history.state?.widget');
    if (kept !== 'keep me') throw new Error(`history.state.widget is now ${kept}`);
  }),

  // Each navigation of the frame adds an entry under the top page's URL.
  async iframe(tab) {
    const stack = '/a /b /b /b [/c]';
    await given(tab, '/a [/b]');
    for (const step of [0, 1, 2]) await loadFrame(tab, `/other.html?${step}`);
    await tab.push('/c');
    await tab.expect(stack);
    for (const delta of [-1, -4]) await refused(tab, SLOW_VETO, () => tab.go(delta), stack);
    await thenGoes(tab, -4, '[/a] /b /b /b /c');
  },
};
