// What the scenarios about editing the stack are made of. They need an app that has the engine.
import {format, parse} from './stack.mjs';

const SNAPSHOT = `app.history.snapshot.entries
  .map(({ref}, i) => (i === app.history.index ? '[' + ref + ']' : ref))
  .join(' ')`;

/** The app's own view of the stack, in the same notation as the tab's. */
export function expectSnapshot(tab, stack) {
  return tab.expectValue(SNAPSHOT, stack);
}

export async function readSnapshot(tab) {
  return tab.run(SNAPSHOT);
}

/**
 * The tab must be `stack`, but for dead entries at its end, and no entry may show an address that
 * matches `gone`. The snapshot must be `stack` too, unless layers or masks make it another.
 */
export async function expectLive(tab, stack, {snapshot = stack, gone, ...expectation} = {}) {
  const {length} = parse(stack).entries;
  await tab.until(seen => {
    const {entries, index} = parse(seen.stack);
    if (format({entries: entries.slice(0, length), index}) !== stack) {
      return `want ${stack} and only dead entries after it, got ${seen.stack}`;
    }
    return gone?.test(seen.stack) ? `a removed address is still in ${seen.stack}` : undefined;
  }, expectation.wait);
  const {entries, index} = parse(stack);
  await tab.expectAt(entries[index], expectation);
  await expectSnapshot(tab, snapshot);
}

/** From now on, `log` in the page lists what guards are asked and what listeners hear. */
export function startLog(tab) {
  return tab.run(`if (!window.log) {
    window.log = [];
    app.history.guard(({action, to}) => void log.push('asked ' + action + ' ' + to.ref));
    app.history.listen((_, {action, to}) => log.push('heard ' + action + ' ' + to.ref));
  }
  log.length = 0`);
}

/** Forward, if the browser offers it, must snap back with no guard asked and no listener told. */
export async function forwardIsDead(tab, expectation) {
  const {stack, rendered} = await tab.expectRest(expectation);
  const {entries, index} = parse(stack);
  await tab.expectValue('app.history.canGoForward', false);
  await startLog(tab);
  for (const delta of new Set([1, entries.length - 1 - index])) {
    if (!delta || !entries[index + delta]) continue;
    await tab.go(delta);
    await tab.expect(stack, expectation);
  }
  await tab.expectValue('log', []);
  await tab.expectValue('app.report().rendered', rendered);
}

/** The code of a call that removes the entries whose ref matches `pattern`. */
export function removal(pattern, to) {
  const options = JSON.stringify({to});
  return `engine.removeEntries(app.history, ({ref}) => ${pattern}.test(ref), ${options})`;
}

/** The code of a call that goes back to the nearest entry whose ref matches `pattern`. */
export function backTo(pattern, fallback) {
  return `engine.backTo(app.history, ({ref}) => ${pattern}.test(ref), ${JSON.stringify(fallback)})`;
}

/** The code that opens a layer. `closers[name]` closes it, and `closings` lists each `onClose`. */
export function layer(name, canClose = 'undefined') {
  return `window.closings ??= [];
    (window.closers ??= {}).${name} = engine.openLayer(app.history, {
      onClose: () => closings.push('${name}'),
      canClose: ${canClose},
    });`;
}

/** Clicks to make a call, and waits for its outcome. */
export async function expectOutcome(tab, call, status) {
  await tab.click(`window.outcome = undefined; ${call}.then(result => (outcome = result))`);
  await tab.expectValue('outcome?.status', status);
}

/** The code of a tab bar. Each call gives the same one. */
export const TABS = `engine.createTabs(app.history, {jobs: '/jobs', inbox: '/inbox', me: '/me'})`;
export const IN_INBOX = '/jobs /jobs/62 /inbox [/inbox/4]';

export function select(name) {
  return `${TABS}.select('${name}')`;
}

/** Clicks its way from `/jobs [/jobs/62]` to `IN_INBOX`. */
export async function enterInbox(tab) {
  await expectOutcome(tab, select('inbox'), 'done');
  await tab.expectAt('/inbox');
  await tab.click(`app.push('/inbox/4')`);
  await tab.expectAt('/inbox/4');
}

/** The table of removals. `gone` matches the refs to remove. */
export const REMOVALS = {
  'a-finished-wizard': {
    before: '/cart /pay-1 [/pay-2]',
    gone: /pay/,
    to: '/thanks',
    after: '/cart [/thanks]',
  },
  'a-cancelled-wizard': {before: '/cart /pay-1 [/pay-2]', gone: /pay/, after: '[/cart]'},
  'a-deleted-record': {
    before: '/home /list /item-7 [/list]',
    gone: /item-7/,
    after: '/home [/list]',
  },
  'signing-out': {
    before: '/me-a /help [/me-b] /me-c',
    gone: /me-/,
    to: '/sign-in',
    after: '/help [/sign-in]',
  },
};
