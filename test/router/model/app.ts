import {autorun, observable, runInAction} from 'mobx';
import {
  Router,
  entryState,
  intParam,
  notFound,
  redirect,
  type IHistory,
  type LoadHandle,
  type LoadOptions,
  type RouteMatch,
} from 'snapback-router';
import type {Setup, User} from './program.js';

/** What a loader yields: whom it was loaded for, and how many changes of mind there had been by then. */
interface Loaded {
  user: User;
  version: number;
}

interface Watched {
  name: string;
  handle: LoadHandle<Loaded>;
  /** The version when the handle was last idle. It may show nothing older of another user's. */
  idleAt: number;
}

/** A mail app in which the guards and the server answer when told to. It notes each broken promise. */
export class App {
  readonly faults: string[] = [];
  readonly router: Router<'side'>;
  readonly route;
  readonly side;
  readonly dirty = observable.box(false);
  /** What was typed is an earlier user's, and so may go with no question. */
  isInputForeign = false;

  /** Who is signed in, and which mails they may read: all that the guards go by. */
  user: User = 'ada';
  readonly permitted = new Set([1, 2]);
  /** The last user whom the router was told of. */
  owner: User = 'ada';
  version = 0;
  /** While the router is told of a change, a navigation that was already certain may commit. */
  isTelling = false;
  /** The user has been asked whether to leave since they last typed, and has said so. */
  lastAnswer: 'proceed' | 'stay' | undefined;

  readonly #setup: Setup;
  readonly #watched: Watched[] = [];
  readonly #waiting: {resolve(): void; reject(error: Error): void}[] = [];

  constructor(
    setup: Setup,
    readonly history: IHistory,
  ) {
    this.#setup = setup;
    const router = (this.router = new Router<'side'>(history));
    const route = (this.route = router.$route({
      $query: {q: true},
      help: true,
      signIn: {$query: {returnTo: true}},
      mail: {$exact: true, $children: {id: {$match: intParam(), $exact: true}}},
    }));
    const side = (this.side = router.$route('side', {inbox: true}));
    const {mail} = route;
    router.$onError(() => {});

    const guard = (at: RouteMatch, allows: (next: any) => boolean, mayRedirect = true): void =>
      void at.$guard(
        (next, {transition}) => {
          const isAllowed = allows(next);
          const answer = () => isAllowed || this.#refuse(mayRedirect && transition.to.ref);
          return setup.slowGuards ? this.#wait().then(answer) : answer();
        },
        {preload: setup.guardsPreloads},
      );
    if (setup.rootGuard !== 'none') {
      const isSignInOpen = setup.rootGuard === 'but-sign-in';
      // It reads below its own route, which a preload would not ask it about.
      guard(route, next => !!this.user || (isSignInOpen && next.signIn.$matched), isSignInOpen);
    }
    guard(mail, () => !!this.user);
    guard(mail.id, next => this.permitted.has(next.$params.id), false);
    guard(side.inbox, () => !!this.user, false);
    route.signIn.$guard(next => !this.user || (next.$params.returnTo ?? '/'));

    const mayRead = (next: {$params: {id?: unknown}}) =>
      !!this.user && this.permitted.has(next.$params.id as number);
    this.#load('banner', route, () => setup.rootGuard !== 'all' || !!this.user, {deps: () => null});
    const list = this.#load('list', mail, () => !!this.user, {cache: 60_000});
    this.#load('mail', mail.id, mayRead, {cache: 60_000, deps: ({id}) => id}, list);
    this.#load('thread', mail.id, mayRead, {defer: true, cache: 60_000});
    this.#load('inbox', side.inbox, () => !!this.user, {cache: 60_000});
    mail.id.$lazy(async parent => {
      await this.#wait();
      this.#load('more', parent.$mount({more: true}).more, mayRead, {});
    });

    if (setup.slowWillHook) mail.id.$willEnter(() => this.#wait());
    mail.$block(() => this.dirty.get());
    mail.$afterLeave(() => {
      const mayGo = this.lastAnswer === 'proceed' || this.isInputForeign;
      if (this.dirty.get() && !mayGo) this.faults.push('Input was lost');
      this.dirty.set(false);
    });
    router.$after(({to}) => {
      if (!this.isTelling && !this.isAllowed)
        this.faults.push(`A refused page rendered: ${to.ref}`);
    });
    if (setup.namesUsers) void router.$setUser(this.user);
  }

  /** Whether the guards would allow what is on show. */
  get isAllowed(): boolean {
    const {route, side, user} = this;
    const {rootGuard} = this.#setup;
    if (route.mail.id.$matched && !this.permitted.has(route.mail.id.$params.id)) return false;
    if (user) return !route.signIn.$matched;
    const isOpen = rootGuard === 'none' || (rootGuard === 'but-sign-in' && route.signIn.$matched);
    return !route.mail.$matched && !side.inbox.$matched && (isOpen || !route.$matched);
  }

  /** Checks what shows, now and whenever that changes. Returns the removal function. */
  watch(): () => void {
    return autorun(() => this.check());
  }

  check(): void {
    const {namesUsers} = this.#setup;
    for (const watched of this.#watched) {
      const {value, status} = watched.handle;
      if (status === 'idle') watched.idleAt = this.version;
      if (!value?.user || value.user === this.owner) continue;
      // With no user named, what is on show stays for as long as the guards allow its page.
      if (namesUsers || value.version < watched.idleAt) {
        this.faults.push(`Another user's data showed: ${watched.name} of ${value.user}`);
      }
    }
    const draft = this.router.$location && entryState<User>(this.history, 'draft').get();
    if (namesUsers && draft && draft !== this.owner) {
      this.faults.push(`Another user's draft showed: ${draft}'s`);
    }
  }

  /** Once nothing is under way, and the server has answered. */
  checkAtRest(): void {
    const {router, history, faults} = this;
    const shown = router.$location?.ref ?? history.ref;
    if (router.$routing) faults.push(`A navigation never ended: ${router.$pending?.to.ref}`);
    if (shown !== history.ref) faults.push(`The router lags: ${shown} for ${history.ref}`);
    const page = router.$location?.route;
    if (page && !page.$matched) faults.push(`A page stayed hidden: ${shown}`);
    if (this.lastAnswer === 'stay') return;
    if (!this.isAllowed) faults.push(`A refused page stayed: ${shown}`);
    const stuck = this.#watched.find(({handle}) => handle.status === 'pending');
    if (stuck) faults.push(`A loader never ended: ${stuck.name}`);
  }

  /** Makes a change that the guards have to hear of. */
  change(make: () => void, tell: () => unknown): void {
    this.isTelling = true;
    runInAction(() => {
      make();
      this.version++;
      tell();
    });
    this.isTelling = false;
  }

  type(): void {
    if (!this.route.mail.$matched || this.router.$routing || !this.isAllowed) return;
    entryState(this.history, 'draft').set(this.user);
    runInAction(() => this.dirty.set(true));
    this.lastAnswer = undefined;
    this.isInputForeign = false;
  }

  answerDialog(answer: 'proceed' | 'stay'): void {
    const {$blocked} = this.router;
    if ($blocked) this.lastAnswer = answer;
    $blocked?.[answer]();
  }

  /** Takes one of the newest requests that wait. */
  take(pick: number) {
    return this.#waiting.splice(-1 - pick, 1)[0];
  }

  /** Returns whether anything was waiting. */
  answerAll(): boolean {
    const waiting = this.#waiting.splice(0);
    for (const {resolve} of waiting) resolve();
    return waiting.length > 0;
  }

  #wait(): Promise<void> {
    return new Promise((resolve, reject) => this.#waiting.push({resolve, reject}));
  }

  #refuse(returnTo: string | false) {
    const {refusal} = this.#setup;
    if (refusal === 'error') throw new TypeError('There is no user.');
    if (refusal === 'null') return null;
    if (refusal === 'notFound') return notFound();
    if (refusal === 'false' || !returnTo) return false;
    const ref = `/sign-in?returnTo=${encodeURIComponent(returnTo)}`;
    if (refusal === 'ref') return ref;
    throw redirect(ref);
  }

  #load(
    name: string,
    at: RouteMatch,
    allows: (next: any) => boolean,
    options: LoadOptions,
    source?: LoadHandle<Loaded>,
  ): LoadHandle<Loaded> {
    const handle = at.$load(async (next, {get}) => {
      if (!this.isTelling && !allows(next)) this.faults.push(`A refused loader ran: ${name}`);
      const own = {user: this.user, version: this.version};
      const [other] = await Promise.all([source && get(source), this.#wait()]);
      // What is built on another user's data is that user's, if it has been loaded for a named one.
      return this.#setup.namesUsers && other?.user ? other : own;
    }, options);
    this.#watched.push({name, handle, idleAt: 0});
    return handle;
  }
}
