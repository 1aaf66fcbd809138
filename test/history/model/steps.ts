// Carries out the app's calls and scripts' writes, and tells the model what each should come to.
import {backTo, removeEntries, type HistoryEntry} from 'snapback-router/history';
import type {App} from './app.js';
import {Move, planOf} from './move.js';
import {Removal} from './removal.js';
import {
  ANY,
  addressOf,
  append,
  current,
  goTo,
  isOnePage,
  pathOf,
  push,
  replace,
  withoutFragment,
  type Stack,
  type Write,
} from './stacks.js';

export function pushPage(app: App, name: string, write: Write): void {
  const move = new Move(name, 'app');
  move.kind = 'push';
  move.plan = (stack, redirect) => [push(stack, redirect ?? write)];
  app.call(
    move,
    () => {},
    () => app.history.push(write.ref, write.data, {mask: write.mask}),
  );
}

/** A replace to another page redirects a move that waits, unless that is a Back or an edit past its guards. */
export function replacePage(app: App, name: string, write: Write): void {
  const {model} = app;
  const move = new Move(name, 'app');
  const inPlace = (stack: Stack, redirect?: Write) => [replace(stack, redirect ?? write)];
  const aim = () => {
    move.kind = isOnePage(write, current(model.stack)) ? 'rewrite' : 'replace';
    const mayDivert = (older: Move) => older.kind !== 'tidy' || older.redirect;
    const diverted = move.kind === 'replace' ? model.waiting.filter(mayDivert) : [];
    const isHeld = (older: Move) =>
      (['traverse', 'restore', 'removal'].includes(older.kind) || !!older.tab) &&
      (['asking', 'loading'].includes(older.stage) || (!!older.tab && app.layers.isAsking));
    const plans = diverted
      .filter(older => !isHeld(older) || !older.isCertain)
      .map(older => older.plan);
    const mayStay = !diverted.some(
      older => older.isCertain && !isHeld(older) && older.request && !app.layers.isAsking,
    );
    move.plan = (stack, redirect) => [
      ...plans.flatMap(plan => plan(stack, redirect ?? write)),
      ...(mayStay ? inPlace(stack, redirect) : []),
      ...(move.removal && move.excuses.size ? plans.flatMap(plan => plan(stack, redirect)) : []),
    ];
    move.targets = diverted.flatMap(older => older.targets);
    move.tab = diverted.find(older => older.tab && (!isHeld(older) || !older.isCertain))?.tab;
    move.diverts = diverted.length > 0;
    move.isForced = diverted.some(older => older.isForced);
    // It carries on a removal that it redirects.
    move.removal = diverted.find(older => older.removal)?.removal;
  };
  app.call(move, aim, () => app.history.replace(write.ref, write.data, {mask: write.mask}));
}

/** It counts from a pending traversal. Otherwise, Back closes a layer. */
export function go(app: App, name: string, delta: number): void {
  const {model, layers} = app;
  const move = new Move(name, 'app');
  const originsIn = (stack: Stack): number[] => {
    const traversals = model.waiting.filter(older => older.targets.length);
    const isCertain = traversals.some(
      older =>
        older.isCertain &&
        older.kind === 'traverse' &&
        older.request &&
        !older.wasAsked &&
        !layers.open.length,
    );
    const origins = traversals.flatMap(older =>
      older.targets.flatMap(id => goTo(stack, id)?.index ?? []),
    );
    return isCertain && origins.length ? origins : [stack.index, ...origins];
  };
  const {next} = model;
  // What lies beyond the app's entries is no part of the model.
  const mayCloseLayer = delta === -1 && layers.open.length > 0 && next === model.stack;
  const leavesApp = (origin: number) => !next.pages[origin + delta];
  if (
    originsIn(next).some(origin => leavesApp(origin) && !(mayCloseLayer && origin === next.index))
  )
    return;

  const aim = () => {
    const {stack} = model;
    const origins = originsIn(stack);
    const closesLayer = delta === -1 && layers.open.length > 0 && origins.includes(stack.index);
    move.excuses.clear();
    move.kind = closesLayer && origins.length === 1 ? 'nothing' : 'traverse';
    move.targets = origins.map(origin => stack.pages[origin + delta]?.id);
    move.plan = planOf(later => move.targets.map(id => goTo(later, id)));
    if (closesLayer) {
      layers.back(1, origins.length === 1 && next === stack);
      move.excuses.add('superseded');
      for (const older of model.waiting) if (older !== move) older.displace(false);
    }
    // It may be the same question again.
    if (origins.length > 1) move.excuses.add('superseded');
    if (closesLayer || origins.includes(stack.index - delta)) move.excuses.add('done');
  };
  app.call(move, aim, () => app.history.go(delta));
}

export function goBackTo(app: App, name: string, path: string): void {
  const move = new Move(name, 'app');
  const test = ({ref}: {ref: string}) => pathOf(ref) === path;
  const aim = () => {
    const {pages, index} = app.model.stack;
    const id = pages.slice(0, index).filter(test).at(-1)?.id;
    move.kind = id === undefined ? 'nothing' : 'traverse';
    move.targets = [id];
    move.plan = planOf(stack => goTo(stack, id));
    move.excuses[id === undefined ? 'add' : 'delete']('done');
  };
  app.call(move, aim, () => backTo(app.history, test));
}

export function removePages(app: App, name: string, path: string, to?: string): void {
  const {model} = app;
  const move = new Move(name, 'app');
  const removal = (move.removal = new Removal(path, to));
  // It would throw if no entry were left.
  if (to === undefined && model.next.pages.every(removal.test)) return;
  app.world.tabs.removals.push(removal);
  const aim = () => {
    const {stack} = model;
    const waiting = model.waiting.filter(older => older !== move);
    const destinations = waiting.flatMap(older => older.plan(stack, older.redirect).map(current));
    removal.aimAt(stack, app.world.tabs.putAway);
    move.kind = to === undefined && !removal.test(current(stack)) ? 'tidy' : 'removal';
    move.plan = planOf(later =>
      removal.results(
        later,
        destinations.map(({id}) => id),
        move.excuses.has('superseded'),
      ),
    );
    move.excuses.clear();
    if (move.kind === 'tidy' && !stack.pages.some(removal.test)) move.excuses.add('done');
    // A move that leaves the page anyway may go first.
    if (move.kind === 'removal' && to === undefined && waiting.length) move.displace(false);
  };
  app.call(move, aim, () => removeEntries(app.history, removal.test, {to}));
}

export function restore(app: App, name: string, saved: Stack): void {
  const move = new Move(name, 'app');
  move.kind = 'restore';
  move.plan = planOf(() => saved);
  const snapshot = {entries: saved.pages as HistoryEntry[], active: current(saved).id!};
  app.call(
    move,
    () => {},
    () => app.history.restore(snapshot),
  );
}

export function revalidate(app: App, name: string): void {
  const move = new Move(name, 'app');
  move.kind = 'revalidate';
  move.isForced = true;
  move.plan = planOf(stack => stack);
  app.call(
    move,
    () => {},
    () => app.history.revalidate(),
  );
}

/** Another script's write, made while the tab is on the page on show. */
export function writeAsScript(
  app: App,
  name: string,
  how: 'push' | 'replace' | 'wipe' | 'anchor',
  ref: string,
): void {
  const {browser, setup} = app.world;
  const {model} = app;
  const {window} = browser.tab;
  const {entries, index} = browser.read();
  const page = current(model.stack);
  const isPush = how === 'push' || how === 'anchor';
  if (how === 'anchor') ref = `${withoutFragment(addressOf(page))}#${name.replace(/\D/g, '')}`;
  // The manual says what counting cannot tell: a push that does not add to `history.length`, and
  // which of two entries with one address has had its state wiped.
  // Forward onto a wiped entry with a fragment looks like a link to that fragment.
  const looksLikeLink = how === 'wipe' && (setup.hash || entries[index]!.includes('#'));
  const hasTwin = how === 'wipe' && entries.filter(entry => entry === entries[index]).length > 1;
  const isBeyondCounting =
    !setup.navigationApi &&
    (isPush
      ? index < entries.length - 1
      : hasTwin || looksLikeLink || (how === 'replace' && entries.includes(ref)));
  if (isBeyondCounting || (how !== 'wipe' && (ref === addressOf(page) || ref === page.ref))) return;

  const state = how === 'push' || how === 'replace' ? {by: name} : null;
  const write = {ref, mask: null, data: setup.mirror && state ? state : ANY};
  const move = new Move(name, 'script');
  move.isForced = true;
  if (how === 'wipe') {
    if (!setup.mirror) return window.history.replaceState(null, '');
    return;
  }
  move.kind = isPush ? 'push' : isOnePage(write, page) ? 'rewrite' : 'replace';
  move.plan = planOf(stack => {
    const from = goTo(stack, page.id);
    return from && (isPush ? append(from, write) : replace(from, write));
  });
  if (isPush) app.world.strays.set(index + 1, write);
  for (const older of model.waiting) older.displace(false);
  model.moves.push(move);

  const url = setup.hash ? `#${ref}` : `/tab${ref}`;
  if (how === 'anchor') return void (window.location.hash = url.slice(url.indexOf('#')));
  window.history[isPush ? 'pushState' : 'replaceState'](state, '', url);
  // Without the Navigation API, only such an event tells a page of the write.
  if (!setup.navigationApi) window.dispatchEvent(new Event('popstate'));
}
