// Runs a program against the engine and the model, and compares the two with the tab's true stack.
import {entryState, forgetUser, openLayer, setUser} from 'snapback-router/history';
import {App, GUARD_ERROR} from './app.js';
import {Browser} from './browser.js';
import {Drafts} from './drafts.js';
import type {Program, Step} from './program.js';
import {Report} from './report.js';
import {
  ANY,
  addressOf,
  current,
  isOnePage,
  load,
  pathOf,
  show,
  withoutFragment,
  type Stack,
} from './stacks.js';
import {
  go,
  goBackTo,
  pushPage,
  removePages,
  replacePage,
  restore,
  revalidate,
  writeAsScript,
} from './steps.js';
import {changeUser, insertPages, selectTab} from './tab-steps.js';
import {Tabs} from './tabs.js';
import type {Platform, World} from './world.js';

export async function run(platform: Platform, {setup, steps}: Program): Promise<void> {
  const tab = await platform.open(setup.hash ? '/tab/app#/a' : '/tab/a', setup);
  const report = new Report();
  const browser = new Browser(tab, setup, report, platform.patience);
  const runner = new Runner(platform, {
    setup,
    browser,
    report,
    drafts: new Drafts(report),
    tabs: new Tabs(
      steps.some(([name]) => name === 'select'),
      report,
    ),
    rules: new Map(),
    strays: new Map(),
  });
  const {error, warn} = console;
  console.error = console.warn = (problem: unknown) => {
    if (problem !== GUARD_ERROR) report.fail('The engine complains', String(problem));
  };
  try {
    for (const [i, step] of [...steps, ['settle', true] as Step].entries()) {
      report.log(`${i + 1}. ${step.join(' ')}`);
      // A step that waits for nothing shares its run with the next.
      const waiting = runner.take(step, `step ${i + 1}`);
      if (waiting) await waiting;
      runner.app.check();
      report.throwIfFailed();
    }
  } finally {
    runner.app.close();
    tab.close();
    Object.assign(console, {error, warn});
  }
}

class Runner {
  app: App;
  #saved: Stack | undefined;

  constructor(
    private readonly platform: Platform,
    private readonly world: World,
  ) {
    this.app = new App(world);
    this.app.model.adopt(this.app.snapshot, this.app.snapshot);
  }

  take(step: Step, name: string): void | Promise<void> {
    const {app, platform} = this;
    const {browser, drafts, rules, report} = this.world;
    const {history, model, layers} = app;
    const data = {by: name};
    switch (step[0]) {
      case 'push':
        return pushPage(app, name, {ref: step[1], mask: step[2], data});
      case 'replace':
        return replacePage(app, name, {ref: step[1], mask: step[2], data});
      case 'rewrite': {
        const base = step[1].startsWith('#') ? withoutFragment(history.ref) : pathOf(history.ref);
        return replacePage(app, name, {ref: base + step[1], data});
      }
      case 'go':
        return go(app, name, step[1]);
      case 'backTo':
        return goBackTo(app, name, step[1]);
      case 'remove':
        return removePages(app, name, step[1], step[2]);
      case 'select':
        // A push in the same run would wait for the switch, which the model does not know.
        return Promise.resolve(selectTab(app, name, step[1]));
      case 'insert':
        return insertPages(app, name, step.slice(1));
      case 'save':
        return void (this.#saved = app.snapshot);
      case 'restore':
        return this.#saved && restore(app, name, this.#saved);
      case 'revalidate':
        return revalidate(app, name);
      case 'open':
        app.visitor.awaitsClick ||= !!history.pending;
        return layers.add(`the layer of ${name}`, step[1], options => openLayer(history, options));
      case 'close': {
        const layer = layers.open.at(-1 - step[1]);
        return layer && layers.close(layer);
      }
      case 'type':
        drafts.type(current(model.stack), step[1], `typed in ${name}.`);
        return entryState(history, step[1]).set(`typed in ${name}.`);
      case 'setUser': {
        const expected = drafts.setUser(step[1]);
        if (expected) changeUser(app);
        const hasChanged = setUser(history, step[1]);
        if (hasChanged !== (expected ?? hasChanged))
          report.fail('setUser is wrong about a change', name);
        return;
      }
      case 'forgetUser':
        drafts.forgetUser();
        changeUser(app);
        return forgetUser(history);
      case 'rule':
        return void rules.set(step[1], [step[2], step[3]]);
      case 'block':
        return void (app.blocks = step[1]);
      case 'script':
        if (
          !browser.isIdle ||
          browser.isConfusing ||
          model.next !== model.stack ||
          this.#findDrift()
        )
          return;
        return writeAsScript(app, name, step[1], step[2]);

      case 'press': {
        const {entries, index} = browser.read();
        return entries[index + step[1]] ? app.visitor.press(step[1]) : undefined;
      }
      case 'click':
        return this.#click();
      case 'answer':
        [...app.questions][0]?.answer(step[1]);
        return platform.wait(0);
      case 'linger':
        return this.#linger();
      case 'settle':
        return this.#settle(step[1]);
      case 'reload':
        return this.#reload(step[1]);

      case 'wait':
        return platform.wait(step[1]);
      case 'late':
        return void (browser.lateness = step[1]);
      case 'drop':
        return void (browser.lateness = Infinity);
      case 'limit':
        return browser.limit(step[1]);
    }
  }

  #click(): void {
    this.app.visitor.awaitsClick &&= !!this.app.history.pending;
    this.world.browser.tab.window.dispatchEvent(new Event('click'));
  }

  get #isQuiet(): boolean {
    return this.world.browser.isIdle && !this.app.timers.size;
  }

  /** The user reads a question for a while. Meanwhile the tab must be on the page on show. */
  async #linger(): Promise<void> {
    const {browser, report} = this.world;
    const {model, questions} = this.app;
    const isAway = () => {
      const {entries, index} = browser.read();
      const isOnPage =
        index >= model.stack.index &&
        isOnePage({ref: entries[index]!}, {ref: addressOf(current(model.stack))});
      return questions.size > 0 && !isOnPage;
    };
    await this.platform.waitFor(() => this.#isQuiet && !isAway());
    if (isAway()) report.fail('The tab is away while the user is asked', browser.show());
  }

  /** Answers every question, and lets all come to rest. */
  async #settle(answer: boolean): Promise<void> {
    const {app, platform} = this;
    const {browser, drafts, report} = this.world;
    const {model, layers, questions, history} = app;
    const hasEnded = () =>
      this.#isQuiet && model.moves.every(move => !move.promise || move.outcome);
    const isAsking = () => questions.size > 0;
    for (let rounds = 0; rounds < 20; rounds++) {
      await platform.waitFor(() => isAsking() || hasEnded());
      app.check();
      if (!isAsking()) break;
      [...questions][0]!.answer(answer);
    }
    // A layer may be waiting for a gesture to get its entry.
    this.#click();
    await platform.waitFor(() => hasEnded() && (app.check(), !this.#findDrift()));
    app.check();

    const drift = this.#findDrift();
    if (drift) report.fail(drift, `${browser.show()}, for ${show(model.stack)}`);
    if (history.pending || isAsking())
      report.fail('A move never ends', `${history.pending?.to.ref}`);
    model.checkAtRest();
    layers.checkAtRest();
    drafts.checkStorage(browser.tab.window.sessionStorage);
    app.visitor.rest();
    browser.isConfusing = browser.hasLimited = false;
  }

  /** How the tab's true stack differs from the model's, if it does. */
  #findDrift(): string | undefined {
    const {entries, index} = this.world.browser.read();
    const {stack} = this.app.model;
    const addresses = stack.pages.map(addressOf);
    const top = stack.index + this.app.layers.open.length;
    if (index !== top) return 'The tab is on another entry';
    // A replace reaches the entries under the top layer once that has closed.
    const isWrong = (ref: string, i: number) =>
      (i < stack.index || top === stack.index) && entries[i] !== ref;
    if (addresses.some(isWrong) || entries[top] !== addresses[stack.index])
      return 'The tab has other entries';
    const dead = entries.slice(Math.max(addresses.length, top + 1));
    const isStale = (ref: string) =>
      !this.app.model.strays.some(page => addressOf(page) === ref) &&
      !addresses.some(address => pathOf(address) === pathOf(ref));
    return dead.some(isStale) ? 'A dead entry shows an address that is gone' : undefined;
  }

  async #reload(ms: number): Promise<void> {
    const {browser, drafts, report} = this.world;
    const {model} = this.app;
    let expected: Stack[] = [];
    browser.isUnloading = true;
    await this.platform.reload(browser.tab, ms, () => {
      this.app.check();
      expected = this.#expectAfterLoad();
      report.log(`  unloads at ${browser.show()}`);
      this.app.close();
      return browser.stillness();
    });
    const app = (this.app = new App(this.world));
    const actual = app.snapshot;
    report.log(`  loads ${show(actual)} at ${browser.show()}`);
    const match = expected.find(stack => model.isExpected(stack, actual));
    if (expected.length && !match) {
      report.fail(
        'A reload changes the stack',
        `${show(actual)}, not ${expected.map(show).join(' or ')}`,
      );
    }
    if (!match && actual.pages.some(page => model.removed.has(page.id!))) {
      report.fail('A reload brings a removed page back', show(actual));
    }
    for (const id of model.removed) app.model.removed.add(id);
    for (const {removal} of model.moves) if (removal) drafts.doubt(page => removal.covers(page));
    const stack = match ?? {...actual, pages: actual.pages.map(page => ({...page, data: ANY}))};
    drafts.load(current(stack), model.stack);
    const isSwitching = model.alive.some(
      move => move.tab && move.stage === 'allowed' && !move.outlastsUser,
    );
    if (isSwitching) this.world.tabs.leave(model.stack);
    app.model.adopt(stack, actual);
    app.model.followShelf();
  }

  /** The stacks that a load may find. There is no telling while a script's write is being judged. */
  #expectAfterLoad(): Stack[] {
    const {browser} = this.world;
    const {model, timers, layers} = this.app;
    const {stack, next, strays, moves} = model;
    // The entries ahead stay if the browser has refused every push that would have dropped them.
    if (browser.hasLimited && layers.open.length && this.#findDrift()) return [];
    if (strays.length || moves.some(move => move.by === 'script' && move.stage !== 'committed'))
      return [];
    // What the guards have allowed may count or not, but a load finishes a removal that was under way.
    const isRemoving =
      model.alive.some(move => move.removal && move.stage === 'allowed') && !timers.size;
    const allowed = model.alive.filter(
      move => move.stage === 'allowed' && (!isRemoving || move.removal),
    );
    const planned = allowed.flatMap(move => move.plan(stack, move.redirect));
    const stacks = [...(isRemoving ? [] : [stack]), next, ...planned];
    // A load that has yet to travel to a masked entry keeps the mask.
    if (browser.isIdle && !this.#findDrift()) return [...stacks.map(load), ...planned];
    // The document loads on whichever entry the tab has reached.
    const anywhere = stacks.flatMap(({pages}) => pages.map((_, index) => load({pages, index})));
    return [...stacks, ...anywhere];
  }
}
