import {expect} from 'chai';
import {format, numbered, parse, picker} from '../../history/support/stack.js';
import {ALLOW, HELD_VETO, SLOW_ALLOW, SLOW_VETO, VETO, type Driver} from './driver.js';

export type Scenarios = Record<string, (tab: Driver, navigationApi: boolean) => Promise<void>>;

/** Navigating from inside a load handler would replace the frame's entry instead of adding one. */
const loadFrame = (url: string): string => `new Promise(resolve => {
  const frame = document.querySelector('iframe') ?? document.createElement('iframe');
  frame.onload = () => setTimeout(resolve);
  frame.src = '${url}';
  if (!frame.isConnected) document.body.append(frame);
})`;

export const SCENARIOS: Scenarios = {
  async 'allows moves, at once or after a wait'(tab) {
    await tab.open('/a [/b]');
    for (const rule of [ALLOW, SLOW_ALLOW]) {
      await tab.guard(rule);
      await tab.call(`push('/c')`);
      await tab.expect('/a /b [/c]');
      await tab.goes(-2, '[/a] /b /c');
      await tab.goes(2, '/a /b [/c]');
      await tab.call(`replace('/r')`);
      await tab.expect('/a /b [/r]');
      await tab.goes(-1, '/a [/b] /r');
    }
  },

  async 'refuses Back twice, Forward, jumps, a push and a replace'(tab) {
    await tab.open('/a /b /c /d /e /f [/g]');
    for (const rule of [VETO, SLOW_VETO]) await tab.refuses([-1, -1, -5], rule);
    await tab.goes(-5, '/a [/b] /c /d /e /f /g');
    await tab.refuses([1, 5, `push('/x')`, `replace('/x')`]);
    await tab.goes(2, '/a /b /c [/d] /e /f /g');
  },

  async 'refuses a push on the only entry, and redirects a push and a Back'(tab) {
    await tab.open('[/a]');
    await tab.refuses([`push('/x')`]);
    await tab.guard({verdict: {redirect: '/sign-in'}, only: '/private'});
    await tab.call(`push('/private')`);
    await tab.expect('/a [/sign-in]');
    await tab.guard({verdict: {redirect: '/r'}, only: '/a', after: 10});
    await tab.goes(-1, '[/r] /sign-in');
  },

  async 'refuses a typed hash'(tab) {
    await tab.open('/hash#/a /hash#/b [/hash#/c]');
    await tab.guard(SLOW_VETO);
    await tab.type('/hash#/x');
    await tab.expect('/hash#/a /hash#/b [/hash#/c] /hash#/x');
    await tab.guard(ALLOW);
    await tab.goes(-1, '/hash#/a [/hash#/b] /hash#/c /hash#/x');
  },

  async 'refuses three Backs in a row, and pushes while one is judged'(tab) {
    await tab.open('/a /b /c /d [/e] /f');
    await tab.guard(HELD_VETO);
    for (let i = 0; i < 3; i++) await tab.go(-1);
    await tab.run('app.release()');
    await tab.expect('/a /b /c /d [/e] /f');
    await tab.guard({...HELD_VETO, only: '/d'});
    await tab.go(-1);
    await tab.call(`push('/x')`);
    await tab.run('app.release()');
    await tab.expect('/a /b /c /d /e [/x]');
  },

  async 'ends in step with a user who hammers Back and Forward'(tab) {
    const stack = '/a /b /c /d /e [/f] /g /h /i';
    const pick = picker(5);
    await tab.open(stack);
    for (const verdict of [false, true, 'mixed'] as const) {
      for (const after of [0, 3, 30]) {
        await tab.guard({verdict, after});
        for (let i = 0; i < 10; i++) await tab.press(pick([-1, -1, 1, 1, -2, 2]));
        await tab.expect(verdict ? undefined : stack);
      }
    }
    expect(parse(await tab.stack()).entries).to.eql(parse(stack).entries);
  },

  async 'keeps its place through a reload, also with a guard pending'(tab) {
    await tab.beforeScripts(`history.replaceState({widget: 'kept'}, '')`);
    await tab.open('/a /b [/c] /d /e');
    await tab.reload();
    await tab.refuses([-1, 1, -2, 2]);
    await tab.guard(HELD_VETO);
    await tab.go(-2);
    await tab.reload();
    await tab.expect('[/a] /b /c /d /e');
    await tab.refuses([3, `replace('/x')`]);
    expect(await tab.run('history.state.widget')).to.equal('kept');
  },

  async 'returns from another document, out of the cache or afresh'(tab) {
    await tab.open('/a /b [/c]');
    await tab.leave();
    await tab.goes(-1, '/a /b [/c] /other');
    expect(await tab.run('app.revived')).to.equal(true);
    await tab.refuses([-1]);
    // Undoing by a push would be shorter here, but would destroy /other.
    await tab.guard({...HELD_VETO, only: '/b'});
    await tab.go(-1);
    await tab.call(`replace('/c?q')`);
    await tab.expect('/a /b [/c?q] /other');
    await tab.guard(ALLOW);
    await tab.leave();
    await tab.goes(-2, '/a [/b] /c?q /other');
    await tab.refuses([-1, 1]);
  },

  async 'forgets the forward entries that leaving destroyed'(tab) {
    await tab.open('/a [/b] /c /d');
    await tab.leave();
    await tab.goes(-1, '/a [/b] /other');
    expect(await tab.run('app.history.canGoForward')).to.equal(false);
    await tab.refuses([-1]);
  },

  async 'forgets a lone forward entry whose place another document took'(tab) {
    await tab.open('/a [/b] /c');
    await tab.leave();
    await tab.goes(-1, '/a [/b] /other');
    expect(await tab.run('app.history.canGoForward')).to.equal(false);
  },

  async 'comes to rest on the page after refusing location.replace()'(tab, navigationApi) {
    await tab.open('/a [/b] /c');
    await tab.guard(VETO);
    await tab.run(`location.replace('#x')`);
    // With one entry ahead, the length cannot tell this from a push that destroyed it.
    await tab.expect(navigationApi ? '/a [/b] /c' : '/a [/b]');
  },

  async 'finishes a verdict that was pending when the user left'(tab) {
    await tab.open('/a /b [/c]');
    await tab.leave();
    await tab.goes(-1, '/a /b [/c] /other');
    await tab.guard(HELD_VETO);
    await tab.go(-1);
    await tab.press(2);
    await tab.until(`location.pathname === '/other'`);
    await tab.press(-2);
    await tab.until(`'app' in window`);
    const revived = await tab.run('app.revived');
    await tab.run('app.release()');
    await tab.expect(revived ? '/a /b [/c] /other' : '/a [/b] /c /other');
  },

  async 'keeps two visits to the app apart, and hands Back past its entries over'(tab) {
    await tab.open('/a [/b]');
    await tab.leave('/c');
    await tab.call(`push('/d')`);
    await tab.run('window.saved = app.history.snapshot');
    await tab.refuses([-1]);
    await tab.call(`push('/e')`);
    await tab.call('restore(saved)');
    await tab.expect('/a /b /c [/d]');
    await tab.call('go(-2)');
    await tab.expect('/a [/b] /c /d');
    await tab.refuses([-1]);
    await tab.call(`navigate('http://localhost:' + location.port + '/other')`);
    await tab.until(`location.hostname === 'localhost'`);
  },

  async 'counts the entries of anchors and of other scripts'(tab) {
    await tab.open('/a [/b]');
    await tab.run(`history.replaceState(null, ''); document.querySelector('a').click()`, true);
    await tab.expect('/a /b [/b#part]');
    await tab.refuses([-2, -1]);
    await tab.run(`history.pushState({dialog: true}, '')`, true);
    await tab.refuses([-3]);
    await tab.call(`push('/c')`);
    await tab.expect('/a /b /b#part /b#part [/c]');
    await tab.run(`history.replaceState(null, '')`);
    await tab.refuses([-1, -3, -4]);
  },

  async 'undoes and restores across the entries of an iframe'(tab) {
    await tab.open('/a [/b]');
    for (const step of [0, 1, 2]) await tab.run(loadFrame(`/other?${step}`), true);
    await tab.call(`push('/c')`);
    await tab.expect('/a /b /b /b [/c]');
    await tab.run('window.saved = app.history.snapshot');
    await tab.refuses([-1, -4, -2]);
    await tab.goes(-4, '[/a] /b /b /b /c');
    await tab.refuses([4, 2]);
    await tab.call('restore(saved)');
    await tab.expect('/a /b /b /b [/c]');
  },

  async 'returns to a page whose iframe has navigated'(tab, navigationApi) {
    await tab.open('/a [/b]');
    for (const step of [0, 1, 2]) await tab.run(loadFrame(`/other?${step}`), true);
    await tab.expect('/a /b /b [/b]');
    await tab.guard(SLOW_VETO);
    await tab.go(-3);
    // A key names the page's entry, of which `traverseTo` takes the nearest copy.
    await tab.expect(navigationApi ? '/a [/b] /b /b' : '/a /b /b [/b]');
  },

  async 'refuses moves past the cap, with entries evicted from the middle'(tab, navigationApi) {
    await tab.open('/a [/b]');
    // Chromium first evicts the entries of a document that has had no user gesture.
    await tab.leave('/c');
    await tab.reload();
    await tab.run(`${JSON.stringify(numbered(55))}.forEach(ref => app.history.push(ref))`);
    await tab.until('history.length === 50');
    await tab.expect();
    const stack = await tab.stack();
    const {entries} = parse(stack);
    expect([entries[0], entries[49]]).to.eql(['/a', '/p54']);
    if (navigationApi) {
      await tab.until(
        `app.history.snapshot.entries.map(e => e.ref).join() === '${entries.slice(2).join()}'`,
      );
    }
    await tab.refuses([-1, -47, `push('/x')`]);
    await tab.goes(-46, format({entries, index: 3}));
    await tab.refuses([46, -1]);
  },

  async 'matches an array and an index on a random walk'(tab) {
    const pick = picker(7);
    let model = parse('/a /b /c [/d]');
    await tab.open(format(model));
    for (let step = 0; step < 50; step++) {
      const {entries, index} = model;
      const ref = `/s${step}`;
      const delta = pick(entries.map((_, i) => i - index).filter(Boolean));
      const [move, next] = pick<[string | number, typeof model]>([
        [`push('${ref}')`, {entries: [...entries.slice(0, index + 1), ref], index: index + 1}],
        [`replace('${ref}')`, {entries: entries.map((old, i) => (i === index ? ref : old)), index}],
        [`go(${delta})`, {entries, index: index + delta}],
        [delta, {entries, index: index + delta}],
        [delta, {entries, index: index + delta}],
      ]);
      const rule = pick([ALLOW, SLOW_ALLOW, VETO, SLOW_VETO]);
      if (rule.verdict) {
        await tab.guard(rule);
        await (typeof move === 'number' ? tab.go(move) : tab.call(move));
        await tab.expect(format((model = next)));
      } else {
        await tab.refuses([move], rule);
      }
      if (step % 15 === 14) await tab.reload();
    }
  },
};

/** Chromium ignores history calls past 200 in ten seconds. */
const LIMIT_OVER = 25_000;

export const RATE_LIMITED: Scenarios = {
  async 'catches up after a burst of replaces'(tab) {
    await tab.open('/a [/b] /c');
    const [ref, path] = await tab.run<string[]>(`
      for (let i = 1; i <= 450; i++) app.history.replace('/r' + i);
      [app.history.ref, location.pathname]`);
    expect(ref).to.equal('/r450').and.not.equal(path);
    await tab.expect('/a [/r450] /c', LIMIT_OVER);
  },

  async 'undoes a Back although another script has used up the allowance'(tab) {
    await tab.open('/a /b [/c] /d');
    await tab.guard(HELD_VETO);
    await tab.go(-2);
    await tab.run('app.exhaust(); app.release()');
    await tab.expect('/a /b [/c] /d', LIMIT_OVER);
    await tab.refuses([-1, 1]);
  },

  async 'writes a restore and a push that had to wait'(tab) {
    await tab.open('/a /b [/c]');
    await tab.run('window.saved = app.history.snapshot; app.history.go(-2)');
    await tab.call(`push('/x')`);
    await tab.run(`app.exhaust(); app.history.restore(saved); void app.history.push('/d')`);
    await tab.expect('/a /b /c [/d]', LIMIT_OVER);
  },
};
