// What only the engine promises: its snapshot, `restore`, and the corners of a tab's life.
import {format, numbered, parse} from '../lib/stack.mjs';
import {
  HELD_VETO,
  RATE_LIMIT,
  SLOW_VETO,
  VETO,
  given,
  inChromium,
  leave,
  loadFrame,
  picker,
  refused,
  thenGoes,
  when,
} from '../lib/steps.mjs';

export const apps = ['engine'];

/** Each move, a press or a call of the history, is refused and leaves the tab as it was. */
async function refuses(tab, moves) {
  const {stack} = await tab.expectRest();
  for (const move of moves) {
    const act = () => (typeof move === 'number' ? tab.go(move) : tab.act(`app.history.${move}`));
    await refused(tab, SLOW_VETO, act, stack);
  }
}

export default {
  async 'catches-up-after-a-burst'(tab) {
    await tab.lowerRateLimit();
    await given(tab, '/a [/b] /c');
    const [ref, path] = await tab.run(`
      for (let i = 1; i <= 450; i++) app.replace('/r' + i);
      [app.history.ref, location.pathname]`);
    if (ref !== '/r450') throw new Error(`the app waited for the browser, at ${ref}`);
    if (path === ref) throw new Error('the burst met no rate limit');
    await tab.expect('/a [/r450] /c', RATE_LIMIT);
  },

  async 'undoes-back-with-the-allowance-used-up'(tab) {
    await tab.lowerRateLimit();
    await given(tab, '/a /b [/c] /d');
    await tab.guard(HELD_VETO);
    await tab.go(-2);
    await tab.run('app.exhaust(); app.release()');
    await tab.expect('/a /b [/c] /d', RATE_LIMIT);
    await refuses(tab, [-1, 1]);
  },

  async 'writes-a-restore-and-a-push-that-had-to-wait'(tab) {
    await tab.lowerRateLimit();
    await given(tab, '/a /b [/c]');
    await tab.run('window.saved = app.history.snapshot; app.history.go(-2)');
    await tab.push('/x');
    await tab.run(`app.exhaust(); app.history.restore(saved); app.push('/d')`);
    await tab.expect('/a /b /c [/d]', RATE_LIMIT);
  },

  async 'redirects-back'(tab) {
    await given(tab, '/a [/b]');
    await tab.guard({mode: 'redirect', only: '/a', to: '/r'});
    await thenGoes(tab, -1, '[/r] /b');
  },

  async 'refuses-and-allows-the-apps-own-go'(tab) {
    await given(tab, '/a /b [/c] /d');
    await refuses(tab, ['back()', 'forward()', 'go(-2)']);
    await tab.act('app.history.go(-2)');
    await tab.expect('[/a] /b /c /d');
  },

  async 'leaves-a-refused-typed-hash-ahead'(tab) {
    await given(tab, '/hash-app#/a [/hash-app#/b]');
    await tab.guard(SLOW_VETO);
    await tab.type('/hash-app#/x');
    await tab.expect('/hash-app#/a [/hash-app#/b] /hash-app#/x');
  },

  // Firefox 153 and WebKitGTK 2.50 may answer overlapping presses by loading the document afresh,
  // which no page can refuse.
  'keeps-step-with-a-user-who-hammers': when(inChromium, async tab => {
    const stack = '/a /b /c /d /e [/f] /g /h /i';
    const pick = picker(5);
    await given(tab, stack);
    for (const mode of ['veto', 'allow', 'mixed']) {
      if (mode === 'mixed') await tab.run('let n = 0; void app.history.guard(() => n++ % 3 === 0)');
      for (const after of [0, 3, 30]) {
        await tab.guard({mode: mode === 'veto' ? 'veto' : 'allow', after});
        for (let i = 0; i < 10; i++) await tab.press(pick([-1, -1, 1, 1, -2, 2]));
        await (mode === 'veto' ? tab.expect(stack, RATE_LIMIT) : tab.expectRest(RATE_LIMIT));
      }
    }
    await tab.until(seen =>
      String(parse(seen.stack).entries) === String(parse(stack).entries)
        ? undefined
        : `the entries changed to ${seen.stack}`,
    );
  }),

  async 'reloads-while-back-is-judged'(tab) {
    await given(tab, '/a /b [/c] /d /e');
    await tab.guard(HELD_VETO);
    await tab.go(-2);
    await tab.reload();
    await tab.expect('[/a] /b /c /d /e');
    await refuses(tab, [3, `replace('/x')`]);
  },

  // Undoing by a push would be shorter here, but would destroy the other document's entry.
  async 'spares-another-document-ahead'(tab) {
    await given(tab, '/a /b [/c]');
    await leave(tab);
    await thenGoes(tab, -1, '/a /b [/c] /other.html');
    await tab.guard({...HELD_VETO, only: '/b'});
    await tab.go(-1);
    await tab.replace('/c?q');
    await tab.run('app.release()');
    await tab.expect('/a /b [/c?q] /other.html');
  },

  'returns-from-the-back-forward-cache': when(inChromium, async tab => {
    await given(tab, '/a /b [/c]');
    await leave(tab);
    await thenGoes(tab, -1, '/a /b [/c] /other.html');
    await tab.expectValue('app.revived', true);
    await refuses(tab, [-1]);
  }),

  async 'forgets-the-forward-entries-that-leaving-destroyed'(tab) {
    await given(tab, '/a [/b] /c /d');
    await leave(tab);
    await thenGoes(tab, -1, '/a [/b] /other.html');
    await tab.expectValue('app.history.canGoForward', false);
    await refuses(tab, [-1]);
  },

  async 'forgets-a-lone-forward-entry-that-another-document-replaced'(tab) {
    await given(tab, '/a [/b] /c');
    await leave(tab);
    await thenGoes(tab, -1, '/a [/b] /other.html');
    await tab.expectValue('app.history.canGoForward', false);
  },

  async 'rests-on-the-page-after-refusing-location-replace'(tab, {navigationApi}) {
    await given(tab, '/a [/b] /c');
    await tab.guard(VETO);
    await tab.act(`location.replace('#x')`);
    // Without the API, the length cannot tell this from a push that destroyed the one entry ahead.
    await (navigationApi ? tab.expect('/a [/b] /c') : tab.expectAt('/b'));
  },

  async 'finishes-a-verdict-that-was-pending-when-the-user-left'(tab) {
    await given(tab, '/a /b [/c]');
    await leave(tab);
    await thenGoes(tab, -1, '/a /b [/c] /other.html');
    await tab.guard(HELD_VETO);
    await tab.go(-1);
    await tab.press(2);
    await tab.expectValue('location.pathname', '/other.html');
    await tab.press(-2);
    await tab.expectValue('typeof window.app?.revived', 'boolean');
    const revived = await tab.run('app.revived');
    await tab.run('app.release()');
    await tab.expect(revived ? '/a /b [/c] /other.html' : '/a [/b] /c /other.html');
  },

  async 'keeps-two-visits-apart'(tab) {
    await given(tab, '/a [/b]');
    await leave(tab, '/c');
    await tab.push('/d');
    await tab.run('void (window.saved = app.history.snapshot)');
    await refuses(tab, [-1]);
    await tab.push('/e');
    await tab.act('app.history.restore(saved)');
    await tab.expect('/a /b /c [/d]');
    // Past its own entries, the engine hands the move over to the browser.
    await tab.run('void app.history.go(-2)', {userGesture: true});
    await tab.expect('/a [/b] /c /d');
    await refuses(tab, [-1]);
    await tab.run(`void app.history.navigate('http://localhost:' + location.port + '/other.html')`);
    await tab.expectValue(`document.readyState === 'complete' && location.hostname`, 'localhost');
  },

  async 'counts-anchors-and-foreign-entries-together'(tab) {
    await given(tab, '/a [/b]');
    await tab.act(`history.replaceState(null, ''); document.querySelector('a').click()`);
    await tab.expect('/a /b [/b#part]');
    await refuses(tab, [-2, -1]);
    await tab.run(`history.pushState({dialog: true}, '')`, {userGesture: true});
    await tab.expect('/a /b /b#part [/b#part]');
    await refuses(tab, [-3]);
    await tab.push('/c');
    await tab.expect('/a /b /b#part /b#part [/c]');
    await tab.run(`history.replaceState(null, '')`);
    await refuses(tab, [-1, -3, -4]);
  },

  async 'restores-across-the-entries-of-an-iframe'(tab, {browser}) {
    // If a frame finishes loading after an undo, Firefox 153 moves its index back, and tells no page.
    const loadingFrame = delta => (browser === 'firefox' ? [] : [delta]);
    await given(tab, '/a [/b]');
    for (const step of [0, 1, 2]) await loadFrame(tab, `/other.html?${step}`);
    await tab.push('/c');
    await tab.expect('/a /b /b /b [/c]');
    await tab.run('void (window.saved = app.history.snapshot)');
    await refuses(tab, [-1, -4, ...loadingFrame(-2)]);
    await thenGoes(tab, -4, '[/a] /b /b /b /c');
    await refuses(tab, [4, ...loadingFrame(2)]);
    await tab.act('app.history.restore(saved)');
    await tab.expect('/a /b /b /b [/c]');
  },

  async 'returns-to-a-page-whose-iframe-has-navigated'(tab, {navigationApi}) {
    await given(tab, '/a [/b]');
    for (const step of [0, 1, 2]) await loadFrame(tab, `/other.html?${step}`);
    await tab.expect('/a /b /b [/b]');
    await tab.guard(SLOW_VETO);
    await tab.go(-3);
    // A key names the page's entry, of which `traverseTo` takes the nearest copy.
    await tab.expect(navigationApi ? '/a [/b] /b /b' : '/a /b /b [/b]');
  },

  // Chromium first evicts the entries of a document that has had no user gesture.
  'survives-eviction-from-the-middle': when(inChromium, async (tab, {navigationApi}) => {
    await given(tab, '/a [/b]');
    await leave(tab, '/c');
    await tab.reload();
    await tab.run(`${JSON.stringify(numbered(55))}.forEach(app.push)`);
    await tab.expectValue('history.length', 50);
    const {entries} = parse((await tab.expectRest()).stack);
    if (entries[0] !== '/a' || entries[49] !== '/p54') throw new Error(`got ${entries.join(' ')}`);
    if (navigationApi) {
      await tab.expectValue('app.history.snapshot.entries.map(e => e.ref)', entries.slice(2));
    }
    await refuses(tab, [-1, -47, `push('/x')`]);
    await thenGoes(tab, -46, format({entries, index: 3}));
    await refuses(tab, [46, -1]);
  }),
};
