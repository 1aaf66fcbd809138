import {loadTypeOf} from '../../internal/load-type.js';
import type {Driver, TabPort} from '../core/ports.js';
import type {Entry} from '../model/entry.js';
import type {StoredGoal, TabRecord, Visit} from '../model/record.js';
import type {HistoryAction} from '../model/types.js';
import {adoptData} from './arrival.js';
import {allowEviction} from './eviction.js';
import {Events} from './events.js';
import {watchGestures} from './gestures.js';
import {holdScroll} from './hold-scroll.js';
import {Memory} from './memory.js';
import {Reconciler} from './reconciler.js';
import {siblingsIn} from './siblings.js';
import type {Tab} from './tab/tab.js';

/** Calls `listener` for each `popstate`, until the returned function is called. */
export type PopStateFeed = (listener: (event: Event) => void) => () => void;

/** Connects a pipeline to a tab: tells the one of the window's events, and drives the other. */
export class Connection implements Driver {
  readonly awaitsGesture: () => boolean;

  readonly #port: TabPort;
  readonly #tab: Tab;
  readonly #memory: Memory;
  readonly #reconciler: Reconciler;
  readonly #events = new Events();
  readonly #prompts = new Events();

  constructor(port: TabPort, tab: Tab, record: TabRecord, visit: Visit | undefined) {
    this.#port = port;
    this.#tab = tab;
    this.#memory = new Memory(port, tab, record, visit);
    this.#reconciler = new Reconciler(port, tab, this.#memory, siblingsIn(tab.window));
    this.awaitsGesture = watchGestures(tab.window, this.#events, () => {
      // The user has stayed at the browser's prompt, or has had their download.
      this.#reconciler.departure.end();
      port.layers?.gesture();
    });
  }

  /** Starts to listen, and finishes the rewrite towards `goal` that an earlier load has left. */
  start(goal: StoredGoal | undefined, feed: PopStateFeed | undefined): void {
    const {window, locator} = this.#tab;
    this.#watchMoves(feed);
    this.#watchDepartures();
    if (loadTypeOf(window) === 'back_forward') this.#noteReturn();
    if (goal) void this.#reconciler.follow('restore', goal.inPlace);
    // A reload closes all layers.
    else if (locator.slots.at(-1)!.dead || locator.here.dead) void this.follow();
    this.#watchVisibility();
  }

  refresh(): void {
    this.#reconciler.notice('polled');
  }

  follow(action?: HistoryAction): Promise<void> | undefined {
    return this.#reconciler.follow(action);
  }

  entries(): Entry[] {
    return this.#tab.locator.slots.flatMap(({entry}) => entry ?? []);
  }

  goOutside(delta: number): void {
    this.#tab.goOutside(delta);
  }

  leave(href: string): void {
    // Safari on iOS fires no `beforeunload`.
    this.#reconciler.departure.start();
    this.#tab.window.location.assign(href);
  }

  holdScroll(journey: Promise<unknown> | undefined): Promise<void> {
    return holdScroll(this.#tab.window, this.#port, journey);
  }

  editRecord(edit: (record: TabRecord) => void): void {
    this.#reconciler.save(edit);
  }

  promptOnUnload(): () => void {
    return this.#prompts.on(this.#tab.window, 'beforeunload', event => {
      event.preventDefault();
      // Chromium before 119 prompts only for this.
      event.returnValue = true;
    });
  }

  mirrorData(): void {
    this.#adoptData(() => this.#tab.startMirroring());
  }

  stop(): void {
    this.#reconciler.stop();
    this.#events.removeAll();
    this.#prompts.removeAll();
  }

  /** Tells the pipeline of the data that `read` finds on the current entry. */
  #adoptData(read: () => void): void {
    const believed = this.#tab.locator.here.entry;
    read();
    adoptData(this.#port, believed, this.#tab.locator.here.entry!);
  }

  #watchMoves(feed: PopStateFeed | undefined): void {
    const {window, locator} = this.#tab;
    const events = this.#events;
    const reconciler = this.#reconciler;
    // A page that comes out of the back/forward cache may get `popstate` before `pageshow`.
    let isAway = false;
    let forbidEviction: (() => void) | undefined;
    const notice = ({type, isTrusted}: Event): void => {
      const hasReturned = isAway;
      isAway = false;
      forbidEviction?.();
      if (hasReturned) this.#resume();
      // Other scripts fire `popstate` too, to announce their writes.
      else reconciler.notice(type === 'popstate' && isTrusted ? 'traversed' : 'signalled');
    };
    locator.watch(cause => isAway || reconciler.notice(cause));
    if (feed) events.own(feed(notice));
    else events.on(window, 'popstate', notice);
    events.on(window, 'pageshow', notice);
    events.on<PageTransitionEvent>(window, 'pagehide', ({persisted}) => {
      if (persisted) forbidEviction = events.own(allowEviction(window));
      // Without the Navigation API, an edit of `history.state` has fired no event.
      if (this.#tab.mirrors) this.#adoptData(() => this.#tab.readEdits());
      isAway = true;
      reconciler.suspend();
    });
  }

  #watchDepartures(): void {
    const {window, writer} = this.#tab;
    const {departure} = this.#reconciler;
    this.#events.on(window, 'beforeunload', () => departure.start());
    this.#events.on<NavigateEvent>(window.navigation, 'navigate', event => {
      // A script that cancels a write may make its own while that event is still being dispatched.
      if (!writer.lastEvent?.eventPhase) writer.lastEvent = event;
      if (event.destination?.sameDocument !== false || typeof event.downloadRequest === 'string')
        return;
      departure.start();
      // A newer navigation aborts it too, and must not meet a journey.
      event.signal.addEventListener('abort', () =>
        setTimeout(() => writer.lastEvent === event && departure.callOff()),
      );
    });
  }

  /** A hidden tab may be discarded with no event, so from then on every change is saved. */
  #watchVisibility(): void {
    const {window} = this.#tab;
    const reconciler = this.#reconciler;
    let stopSaving: (() => void) | undefined;
    const update = (event?: Event): void => {
      reconciler.hidden =
        event?.type === 'pagehide' || window.document?.visibilityState === 'hidden';
      stopSaving?.();
      if (!reconciler.hidden) return;
      reconciler.save();
      stopSaving = this.#port.observe(move => move ?? reconciler.save());
    };
    update();
    this.#events.on(window, 'pagehide', update);
    this.#events.on(window, 'pageshow', update);
    this.#events.on(window.document, 'visibilitychange', update);
  }

  /** The document is back from the back/forward cache, and the world may have changed. */
  #resume(): void {
    const port = this.#port;
    if (this.#memory.checkIsOutdated()) return this.#loadAfresh();
    // First, while no journey may start, since the tab may be on another entry by now.
    for (const move of port.moves.filter(({stage}) => stage !== 'writing')) {
      port.end(move, {status: 'superseded'});
    }
    this.#reconciler.departure.end();
    this.#reconciler.notice('returned');
    this.#noteReturn();
    void this.follow();
    port.revalidateAgain();
  }

  /** Back from another document lands on the last entry. */
  #noteReturn(): void {
    const {slots, here} = this.#tab.locator;
    if (here === slots.at(-1)) here.leadsOn = true;
  }

  #loadAfresh(): void {
    const {document, location} = this.#tab.window;
    this.stop();
    document?.documentElement?.style.setProperty('display', 'none', 'important');
    location.reload();
  }
}
