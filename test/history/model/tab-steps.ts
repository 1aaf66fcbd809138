// Carries out what concerns tabs and inserted entries, and tells the model what each should come to.
import {insertEntries} from 'snapback-router/history';
import type {App} from './app.js';
import {Move, planOf} from './move.js';
import {current, find, goTo, insert, keep, type Stack} from './stacks.js';
import type {TabName} from './tabs.js';

export function selectTab(app: App, name: string, tab: TabName): void {
  const {model} = app;
  const {tabs} = app.world;
  const move = new Move(name, 'app');
  const switches = () => model.alive.filter(other => other !== move && other.tab);
  // What a tap means depends on whether the last one is still under way.
  if (switches().some(other => !other.isCertain)) return;
  if (switches().some(other => other.tab === tab)) return void app.tabBar!.select(tab);

  const aim = () => {
    const {stack} = model;
    const isCurrent = tabs.of(stack) === tab;
    const takesBack = switches().some(other => model.waiting.includes(other));
    const root = takesBack ? current(stack) : tabs.rootIn(stack, tab);
    move.excuses.clear();
    if (!isCurrent || !root) {
      Object.assign(move, {kind: 'restore', tab, targets: []});
      move.plan = planOf(later => tabs.select(later, tab));
    } else if (root.id !== current(stack).id) {
      Object.assign(move, {kind: 'traverse', tab: undefined, targets: [root.id]});
      move.plan = planOf(later => goTo(later, root.id));
    } else {
      Object.assign(move, {kind: 'nothing', tab: undefined, targets: []});
      move.excuses.add('done');
      for (const older of model.waiting) {
        older.displace(false);
        older.removal?.excuse();
      }
    }
  };
  app.call(move, aim, () => app.tabBar!.select(tab));
}

export function insertPages(app: App, name: string, refs: string[]): void {
  const {model} = app;
  // A full tab is no part of the model.
  if (model.stack.pages.length > 12) return;
  const move = new Move(name, 'app');
  move.kind = 'insertion';
  move.plan = planOf(stack =>
    insert(
      stack,
      current(stack).id,
      refs.map(ref => ({ref})),
    ),
  );
  app.call(
    move,
    () => {},
    () => insertEntries(app.history, refs),
  );

  const {pages, index} = model.stack;
  const parents = pages.slice(index - refs.length, index);
  const without = (stack: Stack) => keep(stack, page => !find({pages: parents, index}, page.id));
  // The parents stay behind their page, so a waiting move that drops that may drop them too.
  for (const older of model.alive) {
    if (older.kind !== 'restore' && !older.removal && !older.diverts) continue;
    const {plan} = older;
    older.plan = (stack, redirect) => [
      ...plan(stack, redirect),
      ...plan(without(stack), redirect).map(end => insert(end, pages[index]!.id, parents)),
    ];
  }
}

/** The layers close, the tabs that are put away are dropped, and no waiting switch brings one back. */
export function changeUser({model, layers, world}: App): void {
  layers.leave([]);
  const switches = model.alive.filter(({tab}) => tab);
  world.tabs.forget(switches.find(({stage}) => stage === 'allowed')?.tab);
  for (const move of switches) {
    move.displace(move.stage !== 'allowed');
    move.outlastsUser = true;
  }
}
