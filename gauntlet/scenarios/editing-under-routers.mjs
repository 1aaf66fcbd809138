// Editing the stack works under every router: its page follows, and its Back and Forward stay exact.
import {
  REMOVALS,
  backTo,
  expectLive,
  forwardIsDead,
  layer,
  removal,
  select,
} from '../lib/editing-steps.mjs';
import {SLOW_VETO, given, refused, thenGoes, when} from '../lib/steps.mjs';

export const apps = [
  'ours',
  'ours-react-router',
  'ours-tanstack',
  'ours-vue-router',
  'ours-angular',
];

// The `editing` set covers the browsers. This one is about the routers.
const inChromiumAsItIs = ({browser, navigationApi}) => browser === 'chromium' && navigationApi;

const removes = ({before, gone, to, after}) =>
  when(inChromiumAsItIs, async tab => {
    await given(tab, before);
    await tab.click(removal(gone, to));
    await expectLive(tab, after, {gone});
    await forwardIsDead(tab);
  });

export default {
  ...Object.fromEntries(
    Object.entries(REMOVALS).map(([name, row]) => [`removes-${name}`, removes(row)]),
  ),

  'goes-back-to-a-page-and-finds-its-state': when(inChromiumAsItIs, async tab => {
    await given(tab, '/a [/list]');
    await tab.run(`engine.entryState(app.history, 'row').set(7)`);
    for (const path of ['/b', '/c']) await tab.push(path).then(() => tab.expectAt(path));
    await refused(tab, SLOW_VETO, () => tab.act(backTo(/list/)), '/a /list /b [/c]');
    await tab.click(backTo(/list/));
    await tab.expect('/a [/list] /b /c');
    await tab.expectValue(`engine.entryState(app.history, 'row').get()`, 7);
  }),

  'switches-tabs-and-inserts-parents': when(inChromiumAsItIs, async tab => {
    await given(tab, '[/job]');
    await tab.click(`engine.insertEntries(app.history, ['/jobs'])`);
    await tab.expect('/jobs [/job]');
    await tab.click(select('inbox'));
    await tab.expect('/jobs /job [/inbox]');
    await tab.push('/mail');
    await tab.expectAt('/mail');
    await refused(tab, SLOW_VETO, () => tab.act(select('me')), '/jobs /job /inbox [/mail]');
    await tab.click(select('me'));
    await tab.expect('/jobs /job [/me]');
    await tab.click(select('inbox'));
    await tab.expect('/jobs /job /inbox [/mail]');
    await thenGoes(tab, -3, '[/jobs] /job /inbox /mail');
    const rendered = '/job /inbox /mail /me /mail /jobs';
    await tab.expectValue(`app.report().rendered.join(' ')`, rendered);
  }),

  'closes-layers-by-back-and-by-a-push': when(inChromiumAsItIs, async tab => {
    await given(tab, '/a [/list]');
    await tab.click(layer('menu') + layer('dialog'));
    await tab.expect('/a /list /list [/list]');
    await thenGoes(tab, -1, '/a /list [/list] /list');
    await refused(tab, SLOW_VETO, () => tab.push('/x'), '/a /list [/list] /list');
    await tab.expectValue('closings', ['dialog']);
    await tab.push('/x');
    await tab.expect('/a /list [/x]');
    await tab.expectValue('closings', ['dialog', 'menu']);
    await thenGoes(tab, -1, '/a [/list] /x');
  }),
};
