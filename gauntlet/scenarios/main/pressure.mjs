// Overlapping navigations, and the browser's own limits.
import {numbered, parse} from '../../lib/stack.mjs';
import {
  HELD_VETO,
  RATE_LIMIT,
  SLOW_VETO,
  given,
  paused,
  refused,
  thenGoes,
} from '../../lib/steps.mjs';

export default {
  // Chromium ignores history calls past 200 in 10 s, so the address may take that long to catch up.
  async 'replace-burst'(tab) {
    await given(tab, '/a [/b] /c');
    await tab.run(`(async () => {
      for (let i = 1; i <= 300; i++) {
        app.replace('/r' + i);
        await new Promise(next => setTimeout(next));
      }
    })()`);
    await tab.expect('/a [/r300] /c', RATE_LIMIT);
  },

  async 'triple-back'(tab) {
    const stack = '/a /b /c /d [/e] /f';
    await given(tab, stack);
    const pressThrice = async () => {
      for (let i = 0; i < 3; i++) await tab.go(-1).then(() => paused(tab, 60));
      await tab.run('app.release()');
    };
    await refused(tab, HELD_VETO, pressThrice, stack);
    await thenGoes(tab, -1, '/a /b /c [/d] /e /f');
  },

  // The Back never counted, so the push starts from the page the user was still looking at.
  async 'push-during-veto'(tab) {
    await given(tab, '/a /b [/c]');
    await tab.guard({...HELD_VETO, only: '/b'});
    await tab.go(-1);
    await paused(tab, 60);
    await tab.run(`app.push('/x')`);
    await paused(tab, 60);
    await tab.run('app.release()');
    await tab.expect('/a /b /c [/x]');
    await thenGoes(tab, -1, '/a /b [/c] /x');
  },

  async 'past-the-cap'(tab, {cap, pace}) {
    await tab.open(`${numbered(cap + 10).join(' ')} [/last]`, {pace});
    // Which entries were evicted is the browser's business.
    const {stack} = await tab.expectAt('/last');
    const {entries, index} = parse(stack);
    if (entries.length !== cap)
      throw new Error(`expected a full history of ${cap}, got ${entries.length}`);
    await refused(tab, SLOW_VETO, () => tab.go(-1), stack);
    await refused(tab, SLOW_VETO, () => tab.go(-index), stack);
    await refused(tab, SLOW_VETO, () => tab.push('/x'), stack);
  },
};
