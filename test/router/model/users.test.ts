import sinon from 'sinon';
import {BrowserHistory, MemoryHistory, type Outcome} from 'snapback-router';
import {CHROMIUM, SimulatedTab} from '../../history/support/simulated-tab.js';
import {itHoldsForSeeds, type Program} from '../../support/seeds/index.js';
import {App} from './app.js';
import {generate, type Setup, type Step, type User} from './program.js';

/** Takes an app through the steps of one program. */
class Session {
  readonly #setup: Setup;
  readonly #tab: SimulatedTab | undefined;
  readonly #clock: sinon.SinonFakeTimers;
  readonly #app: App;
  readonly #sandbox = sinon.createSandbox();
  #unsettled = 0;
  #isSigningOut = false;

  constructor(setup: Setup) {
    this.#setup = setup;
    this.#clock = this.#sandbox.useFakeTimers({toFake: ['setTimeout', 'clearTimeout', 'Date']});
    if (setup.hasTab) {
      this.#tab = new SimulatedTab(setup.start, CHROMIUM);
      // Offline, code that fails to load is no reason to reload.
      Object.assign(this.#tab.window, {navigator: {onLine: false}});
      // Nobody awaits the revalidation of a document that returns, so the engine prints its failure.
      this.#sandbox.replace(console, 'error', (error: Error) => {
        if (!/^(Offline|There is no user)/.test(error.message)) this.#app.faults.push(`${error}`);
      });
    }
    const window = this.#tab?.window;
    const history = window
      ? new BrowserHistory({window})
      : new MemoryHistory({initialRef: setup.start});
    this.#app = new App(setup, history);
  }

  async play(steps: readonly Step[]): Promise<void> {
    const app = this.#app;
    const stop = app.watch();
    try {
      for (const step of steps) {
        const wait = this.#take(step);
        if (step[0] === 'wait' || step[0] === 'rest') await wait;
        app.check();
        if (app.faults.length) break;
      }
      await this.#rest();
      if (this.#unsettled) app.faults.push('A promise never settled');
      if (app.faults.length) throw new Error(app.faults[0]);
    } finally {
      stop();
      app.router.$dispose();
      app.history.dispose();
      this.#sandbox.restore();
    }
  }

  #take(step: Step): unknown {
    const app = this.#app;
    const {router, route} = app;
    switch (step[0]) {
      case 'push':
        return this.#follow(router.$push(step[1]));
      case 'replace':
        return this.#follow(router.$replace(step[1]));
      case 'preload':
        return this.#follow(router.$(step[1]).$preload());
      case 'go':
        if (!app.history.snapshot.entries[app.history.index + step[1]]) return undefined;
        return this.#tab ? this.#tab.press(step[1]) : this.#follow(router.$go(step[1]));
      case 'user':
        return this.#isSigningOut || this.#changeUser(step[1]);
      case 'permit':
        return app.change(() => this.#togglePermit(step[1]), this.#revalidate);
      case 'return':
        return this.#returnFromCache(step[1]);
      case 'answer':
        return app.take(step[1])?.resolve();
      case 'fail':
        return app.take(step[1])?.reject(new Error('Offline'));
      case 'answerAll':
        return app.answerAll();
      case 'wait':
        return this.#pass(step[1]);
      case 'rest':
        return this.#rest();
      case 'revalidate':
        return app.change(() => {}, this.#revalidate);
      case 'search':
        return this.#follow(router.$replace(`?q=${app.version}`));
      case 'remove':
        return this.#follow(
          route.help.$removeEntries({}, app.history.ref.startsWith('/help') ? {to: route} : {}),
        );
      case 'reload':
        return !router.$routing && app.isAllowed && this.#follow(router.$reload());
      case 'signOut':
        return this.#signOut();
      case 'type':
        return app.type();
      default:
        return app.answerDialog(step[0]);
    }
  }

  readonly #revalidate = (): void => this.#follow(this.#app.router.$revalidate());

  #togglePermit(id: number): void {
    const {permitted} = this.#app;
    if (!permitted.delete(id)) permitted.add(id);
  }

  #changeUser(user: User): void {
    const app = this.#app;
    if (this.#setup.namesUsers && user && user !== app.owner) app.isInputForeign = true;
    app.change(
      () => Object.assign(app, {user, owner: user ?? app.owner}),
      this.#setup.namesUsers ? () => this.#follow(app.router.$setUser(user)) : this.#revalidate,
    );
  }

  #signOut(): void {
    const app = this.#app;
    const {router, route, side} = app;
    const run = (): void => {
      this.#changeUser(null);
      // Nobody signs in before the router has heard that this function has ended.
      this.#isSigningOut = true;
      void this.#pass(2).then(() => (this.#isSigningOut = false));
    };
    const outcome = router.$signOut({run, remove: [route.mail, side.inbox], to: route.signIn});
    this.#follow(outcome);
    void outcome.then(({status}: Outcome) => {
      const shown = app.router.$location?.ref;
      if (status === 'done' && route.mail.$matched && !app.user) {
        app.faults.push(`A private page outlived the sign-out: ${shown}`);
      }
    });
  }

  /** Nobody tells the router of what changes while its document is away. */
  #returnFromCache(change: 'nothing' | 'session' | 'permit'): void {
    const app = this.#app;
    const tab = this.#tab;
    if (!tab) return;
    tab.fire('pagehide', {persisted: true});
    app.change(
      () => {
        if (change === 'session') app.user = null;
        if (change === 'permit') this.#togglePermit(1);
      },
      () => tab.fire('pageshow', {persisted: true}),
    );
  }

  #follow(promise: Promise<unknown>): void {
    this.#unsettled++;
    promise.then(
      () => this.#unsettled--,
      error => this.#app.faults.push(`A promise rejected: ${error}`),
    );
  }

  async #pass(microtasks: number): Promise<void> {
    for (let count = 0; count < microtasks; count++) {
      if (count % 8 === 7) this.#clock.tick(microtasks > 25 ? 600 : 1);
      await Promise.resolve();
    }
  }

  /** The server answers everything, and the user agrees to leave. */
  async #rest(): Promise<void> {
    const app = this.#app;
    for (let round = 0, quiet = 0; round < 300 && quiet < 2; round++) {
      await this.#pass(26);
      const isBusy = app.answerAll() || app.router.$routing || this.#unsettled;
      app.answerDialog('proceed');
      quiet = isBusy ? 0 : quiet + 1;
    }
    app.checkAtRest();
  }
}

describe('the router, with two users and guards that change their mind', () => {
  itHoldsForSeeds<Program<Setup, Step>>(
    "renders no refused page, runs no refused loader, and shows nobody the other's things",
    {seeds: 500, generate, run: ({setup, steps}) => new Session(setup).play(steps)},
  );
});
