// Chrome's Back button skips all of a document's entries if it pushes after the user's Back with no
// new gesture. These scenarios make each edit with real clicks, then walk back with the real key.
import {
  IN_INBOX,
  REMOVALS,
  TABS,
  backTo,
  enterInbox,
  expectLive,
  layer,
  removal,
  select,
} from '../lib/editing-steps.mjs';
import {format, parse} from '../lib/stack.mjs';
import {ALLOW, HELD_VETO, when} from '../lib/steps.mjs';

export const apps = ['engine'];

/** The entry before the app, where a Back that skips the app's entries lands. */
const START = '/other.html';

const inWindow = scenario => when(({browser}) => browser === 'chromium-window', scenario);

const expectApp = (tab, stack, options) =>
  expectLive(tab, `${START} ${stack}`, {snapshot: stack, ...options});

/** A script's pretended gesture would hide what is tested, so every push comes from a real click. */
async function given(tab, stack) {
  const {entries, index} = parse(stack);
  await tab.load(START);
  await tab.type(entries[0]);
  await tab.expectAt(entries[0]);
  for (const ref of entries.slice(1)) await tab.click(`app.push('${ref}')`);
  await expectApp(tab, format({entries, index: entries.length - 1}));
  for (let i = entries.length - 2; i >= index; i--) await back(tab, format({entries, index: i}));
}

async function back(tab, stack, options) {
  await tab.pressKeys('alt+Left');
  await expectApp(tab, stack, options);
}

/** From `stack`, each press must go back by one entry, as far as the app's first. */
async function walksBack(tab, stack, options) {
  const {entries, index} = parse(stack);
  await expectApp(tab, stack, options);
  for (let i = index - 1; i >= 0; i--) await back(tab, format({entries, index: i}), options);
}

/** Presses keys whose move ends where it began, and waits until the page has noticed it. */
async function pressNoticed(tab, keys) {
  const {signals} = await tab.observe();
  await tab.pressKeys(keys);
  await tab.until(seen =>
    seen.signals === signals ? `the page never heard of ${keys}` : undefined,
  );
}

const removes = ({before, gone, to, after}) =>
  inWindow(async tab => {
    await given(tab, `/first /second ${before}`);
    await tab.click(removal(gone, to));
    await walksBack(tab, `/first /second ${after}`, {gone});
  });

export default {
  // The control: without it, the others could pass because Chrome skips nothing here.
  'chrome-skips-a-document-that-pushes-in-answer-to-back': inWindow(async tab => {
    await given(tab, '/a /b [/c] /d');
    await tab.run(`app.push('/x')`);
    await expectApp(tab, '/a /b /c [/x]');
    await tab.pressKeys('alt+Left');
    await tab.expectValue('location.pathname', START);
  }),

  ...Object.fromEntries(
    Object.entries(REMOVALS).map(([name, row]) => [`after-${name}`, removes(row)]),
  ),

  'after-going-back-to-a-page': inWindow(async tab => {
    await given(tab, '/a /b /list /c [/d]');
    await tab.click(backTo(/list/));
    await walksBack(tab, '/a /b [/list] /c /d');
  }),

  'after-layers-and-their-dead-entries': inWindow(async tab => {
    const page = '/a /b [/list]';
    await given(tab, page);
    await tab.click(layer('menu') + layer('dialog'));
    await expectApp(tab, '/a /b /list /list [/list]', {snapshot: page});
    await back(tab, '/a /b /list [/list]', {snapshot: page});
    await back(tab, page);
    await pressNoticed(tab, 'alt+Right');
    await walksBack(tab, page);
  }),

  'after-a-layer-refused-to-close': inWindow(async tab => {
    const page = '/a /b [/list]';
    await given(tab, page);
    await tab.click(`window.asked = 0; ${layer('form', 'async () => ++asked > 2')}`);
    await expectApp(tab, '/a /b /list [/list]', {snapshot: page});
    for (let i = 0; i < 2; i++) {
      await pressNoticed(tab, 'alt+Left');
      await expectApp(tab, '/a /b /list [/list]', {snapshot: page});
    }
    await back(tab, page);
    await walksBack(tab, page);
  }),

  'after-a-layer-opened-in-answer-to-back': inWindow(async tab => {
    await given(tab, '/a /b [/c]');
    await tab.guard(HELD_VETO);
    await pressNoticed(tab, 'alt+Left');
    await tab.run(`${layer('notice')} app.release()`);
    await tab.expectAt('/c');
    await tab.guard(ALLOW);
    await pressNoticed(tab, 'alt+Left');
    await tab.expectValue('closings', ['notice']);
    await walksBack(tab, '/a /b [/c]');
  }),

  'after-a-tab-has-come-back': inWindow(async tab => {
    await given(tab, '/jobs [/jobs/62]');
    await enterInbox(tab);
    await tab.click(select('me'));
    await expectApp(tab, '/jobs /jobs/62 [/me]');
    // The user's Back comes before the tap that pushes the tab's entries again.
    await back(tab, '/jobs [/jobs/62] /me');
    await tab.click(select('inbox'));
    await expectApp(tab, IN_INBOX);
    await tab.click(`for (const name of ['me', 'jobs', 'me', 'inbox']) ${TABS}.select(name)`);
    await walksBack(tab, IN_INBOX);
  }),

  'after-inserted-entries-and-a-first-tap': inWindow(async tab => {
    await given(tab, '[/jobs/7/parts]');
    await tab.run(`void engine.insertEntries(app.history, ['/jobs', '/jobs/7'])`);
    await expectApp(tab, '/jobs /jobs/7 [/jobs/7/parts]');
    await tab.click('');
    await walksBack(tab, '/jobs /jobs/7 [/jobs/7/parts]');
  }),

  'after-a-mask-and-state': inWindow(async tab => {
    await given(tab, '/a [/gallery]');
    await tab.click(`app.history.push('/gallery?photo=7', undefined, {mask: '/photo-7'})`);
    await tab.click(`app.push('/x')`);
    await tab.expectAt('/x');
    await tab.pressKeys('alt+Left');
    await tab.expect(`${START} /a /gallery [/photo-7] /x`, {route: '/gallery'});
    await tab.run(
      `engine.entryState(app.history, 'zoom').set(2); app.history.replace('/gallery?photo=7&zoom', undefined, {mask: '/photo-7'})`,
    );
    await tab.pressKeys('alt+Left');
    await tab.expect(`${START} /a [/gallery] /photo-7 /x`);
  }),
};
