// Dialogs that Back closes. A layer's entry shows the page's own address.
import {expectLive, forwardIsDead, layer, removal, startLog} from '../../lib/editing-steps.mjs';
import {HELD_VETO, RATE_LIMIT, SLOW_VETO, given, refused, thenGoes} from '../../lib/steps.mjs';

const PAGE = '/a [/list]';
const ONE_LAYER = '/a /list [/list]';
const TWO_LAYERS = '/a /list /list [/list]';

async function givenLayers(tab, code, stack = ONE_LAYER) {
  await given(tab, PAGE);
  await tab.click(code);
  await tab.expect(stack);
}

export default {
  async 'layers-catch-up-after-a-rate-limit'(tab) {
    await tab.lowerRateLimit();
    await given(tab, PAGE);
    await tab.click(`app.exhaust(); ${layer('menu')} ${layer('dialog')} closers.dialog()`);
    await tab.expect(ONE_LAYER, RATE_LIMIT);
    await tab.go(-1);
    await expectLive(tab, PAGE);
    await tab.expectValue('closings', ['menu']);
  },

  async 'back-closes-one-layer-at-a-time'(tab) {
    await given(tab, '/a [/list] /ahead');
    await startLog(tab);
    await tab.click(layer('menu') + layer('dialog'));
    await expectLive(tab, TWO_LAYERS, {snapshot: PAGE, gone: /ahead/});
    await tab.go(-1);
    await expectLive(tab, ONE_LAYER, {snapshot: PAGE});
    await tab.expectValue('closings', ['dialog']);
    await tab.click('app.history.back()');
    await expectLive(tab, PAGE);
    await tab.expectValue('[closings, log]', [['dialog', 'menu'], []]);
    await forwardIsDead(tab);
    await tab.go(-1);
    await expectLive(tab, '[/a] /list');
  },

  async 'a-layer-that-may-not-close-leaves-the-tab-as-it-was'(tab) {
    await givenLayers(tab, `window.asked = 0; ${layer('form', '() => (asked++, answer())')}`);
    const answers = ['false', 'new Promise(resolve => setTimeout(resolve, 40, false))'];
    for (const [i, answer] of answers.entries()) {
      await tab.run(`void (window.answer = () => ${answer})`);
      await thenGoes(tab, -1, ONE_LAYER);
      await tab.expectValue('[asked, closings]', [i + 1, []]);
    }
    await tab.run('void (window.answer = () => new Promise(resolve => (window.allow = resolve)))');
    await tab.go(-1);
    await tab.expectValue('typeof allow', 'function');
    await tab.click('allow(true)');
    await expectLive(tab, PAGE);
    await tab.expectValue('closings', ['form']);
  },

  async 'close-removes-that-layer-alone'(tab) {
    await givenLayers(tab, layer('menu') + layer('dialog'), TWO_LAYERS);
    await tab.click('closers.menu().then(() => (window.atRest = true)); closers.menu()');
    await tab.expectValue('[window.atRest, closings]', [true, []]);
    await expectLive(tab, ONE_LAYER, {snapshot: PAGE});
    await tab.go(-1);
    await expectLive(tab, PAGE);
    await tab.expectValue('closings', ['dialog']);
    await forwardIsDead(tab);
  },

  async 'a-navigation-leaves-no-layer-behind'(tab) {
    const push = `app.push('/x');`;
    await given(tab, PAGE);
    for (const code of [push, `closers.menu(); ${push}`, `${push} closers.menu()`]) {
      await tab.click(layer('menu'));
      await tab.expect(ONE_LAYER);
      await tab.click(code);
      await tab.expect('/a /list [/x]');
      await thenGoes(tab, -1, '/a [/list] /x');
    }
    await tab.click(layer('menu') + layer('dialog'));
    await tab.expect(TWO_LAYERS);
    await tab.replace('/other');
    await expectLive(tab, '/a [/other]', {gone: /list/});
    await forwardIsDead(tab);
    // With no layer open a replace does not travel, so the dead entries keep the old address.
    await tab.replace('/last');
    await tab.expectAt('/last');
    await tab.click(removal(/other/));
    await expectLive(tab, '/a [/last]', {gone: /other/});
  },

  async 'a-push-drops-the-entry-of-a-layer-that-has-closed'(tab) {
    await givenLayers(tab, layer('menu') + layer('dialog'), TWO_LAYERS);
    await thenGoes(tab, -1, '/a /list [/list] /list');
    await tab.push('/x');
    await tab.expect('/a /list [/x]');
  },

  async 'a-refused-navigation-keeps-the-layers'(tab) {
    await givenLayers(tab, layer('menu'));
    await refused(tab, SLOW_VETO, () => tab.push('/x'), ONE_LAYER);
    await refused(tab, SLOW_VETO, () => tab.go(-2), ONE_LAYER);
    await tab.expectValue('closings', []);
    await tab.go(-2);
    await expectLive(tab, '[/a] /list');
    await tab.expectValue('closings', ['menu']);
  },

  async 'a-replace-that-keeps-the-path-outlasts-the-layers'(tab) {
    await givenLayers(tab, layer('filters'));
    await tab.replace('/list?color=red');
    await tab.expectAt('/list?color=red');
    await tab.expectValue('closings', []);
    await tab.go(-1);
    await expectLive(tab, '/a [/list?color=red]');
    await tab.expectValue('closings', ['filters']);
  },

  async 'a-reload-closes-the-layers'(tab) {
    await givenLayers(tab, layer('menu') + layer('dialog'), TWO_LAYERS);
    await tab.replace('/list?color=red');
    await tab.expectAt('/list?color=red');
    await tab.reload();
    await expectLive(tab, '/a [/list?color=red]');
    await forwardIsDead(tab);
    await tab.go(-1);
    await expectLive(tab, '[/a] /list?color=red');
  },

  async 'a-leave-dialog-does-not-cancel-the-back-that-it-asks-about'(tab) {
    await given(tab, '/a /b [/c] /d');
    await tab.guard({...HELD_VETO, mode: 'allow'});
    await tab.go(-1);
    await tab.run(`${layer('dialog')} undefined`);
    await tab.click('closers.dialog(); app.release()');
    await tab.expect('/a [/b] /c /d');
  },

  async 'a-layer-that-may-not-push-yet-gets-its-entry-at-the-next-gesture'(tab) {
    await given(tab, PAGE);
    await tab.guard(HELD_VETO);
    await tab.go(-1);
    await tab.run(`${layer('notice')} app.release()`);
    await tab.expectAt('/list');
    await tab.click('');
    await tab.expect(ONE_LAYER);
    await tab.go(-1);
    await expectLive(tab, PAGE);
    await tab.expectValue('closings', ['notice']);
  },

  async 'open-close-open-makes-one-entry'(tab) {
    await givenLayers(tab, `${layer('menu')} closers.menu(); ${layer('menu')}`);
    await tab.go(-1);
    await expectLive(tab, PAGE);
    await tab.expectValue('closings', ['menu']);
  },

  // The Back may close the layer or leave the page, depending on which the browser hears of first.
  async 'back-as-a-layer-closes'(tab) {
    await givenLayers(tab, layer('menu'));
    await tab.click('history.back(); closers.menu()');
    const {route} = await tab.expectRest({quiet: 500});
    await expectLive(tab, route === '/a' ? '[/a] /list' : PAGE);
  },

  async 'a-removal-closes-the-layers'(tab) {
    await givenLayers(tab, layer('confirm'));
    await tab.click(removal(/list/));
    await expectLive(tab, '[/a]', {gone: /list/});
    await tab.expectValue('closings', ['confirm']);
    await forwardIsDead(tab);
  },
};
