type Listener = (event: object) => void;

/** Unlike Node's `EventTarget`, it fires events that look like the browser's own. */
export class Target {
  readonly listeners = new Map<string, Set<Listener>>();

  readonly addEventListener = (type: string, listener: Listener, options?: {once?: boolean}) => {
    const listeners = this.listeners.get(type) ?? new Set();
    const single: Listener = event => listeners.delete(single) && listener(event);
    this.listeners.set(type, listeners.add(options?.once ? single : listener));
  };

  readonly removeEventListener = (type: string, listener: Listener) => {
    this.listeners.get(type)?.delete(listener);
  };

  fire(type: string, details?: object): void {
    const event = {
      type,
      target: this,
      isTrusted: true,
      eventPhase: 2,
      preventDefault() {},
      ...details,
    };
    for (const listener of Array.from(this.listeners.get(type) ?? [])) listener(event);
    event.eventPhase = 0;
  }
}

/** An entry of the tab, which is also its `NavigationHistoryEntry`. A replace makes a new one. */
export class SimulatedEntry extends Target {
  readonly sameDocument = true;
  readonly location: URL;

  constructor(
    readonly url: string,
    readonly state: unknown,
    readonly key: string,
    private readonly list: SimulatedEntry[],
  ) {
    super();
    this.location = new URL(url);
  }

  get index(): number {
    return this.list.indexOf(this);
  }

  getState(): undefined {}
}

/** As much of the Navigation API as an app that intercepts nothing can see. */
export class SimulatedNavigation extends Target {
  constructor(
    private readonly list: SimulatedEntry[],
    private readonly current: () => SimulatedEntry,
    private readonly travel: (key: string) => Promise<SimulatedEntry | undefined>,
  ) {
    super();
  }

  get currentEntry(): SimulatedEntry {
    return this.current();
  }

  get canGoForward(): boolean {
    return this.currentEntry !== this.list.at(-1);
  }

  entries(): SimulatedEntry[] {
    return [...this.list];
  }

  traverseTo(key: string): {committed: Promise<unknown>; finished: Promise<unknown>} {
    const committed = this.travel(key).then(
      entry => entry ?? Promise.reject(new DOMException('Invalid key', 'InvalidStateError')),
    );
    return {committed, finished: committed};
  }
}
