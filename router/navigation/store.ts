import {computed, createAtom, type IAtom} from 'mobx';
import {resolveRef, type Resolved} from '../url/resolve.js';
import {factsOf, nameFact, type Fact, type Source} from '../url/source.js';

/** The committed URL, observable fact by fact. An atom exists only while something observes it. */
export class Store implements Source {
  /** Before the first commit, nothing is matched. */
  resolved: Resolved = resolveRef([], '');

  /** It never changes. MobX answers a read of it with whether a reaction is listening. */
  readonly #probe = createAtom('router');
  /** It changes with each commit, and stands for all facts where no reaction is listening yet. */
  readonly #anyFact = createAtom('router');
  readonly #factAtoms = new Map<string, IAtom>();
  readonly #objectAtoms = new WeakMap<object, IAtom>();
  /**
   * The facts that only a computed with no reaction behind it has read, as in an action. MobX does
   * not say when such an atom loses its observers.
   */
  readonly #unconfirmed = new Set<string>();
  /** Those of `resolved`, if anything observed them when it was committed. */
  #facts: Map<string, string> | undefined;
  /** While routes are hidden: the committed URL without them. */
  #visible: Resolved | undefined;

  /** The committed URL, without the routes that are hidden. */
  get shown(): Resolved {
    return this.#visible ?? this.resolved;
  }

  /** Whether the caller is a reaction, or a computed that one observes. */
  get isTracked(): boolean {
    return this.#probe.reportObserved();
  }

  read(fact: Fact, subject?: string | number, detail?: unknown): Resolved {
    if (this.isTracked) {
      const name = nameFact(fact, subject, detail);
      (this.#factAtoms.get(name) ?? this.#createFactAtom(name)).reportObserved();
    } else {
      // The caller may be a computed in an action, which a reaction comes to observe later.
      this.#anyFact.reportObserved();
    }
    return this.#visible && (fact === 'matched' || fact === 'exact')
      ? this.#visible
      : this.resolved;
  }

  /** Has only `chains` read as matched, or without them, all routes again. Call inside an action. */
  showOnly(chains?: Resolved['chains']): void {
    this.#visible = chains && {...this.resolved, chains};
    this.#anyFact.reportChanged();
    for (const {node} of this.resolved.chains.flat()) {
      for (const fact of ['matched', 'exact'] as const) {
        this.#factAtoms.get(nameFact(fact, node.id))?.reportChanged();
      }
    }
  }

  /** Call inside an action. */
  commit(resolved: Resolved): void {
    const atoms = this.#factAtoms;
    this.#anyFact.reportChanged();
    for (const name of this.#unconfirmed) {
      // Whoever still observes it reads again, and so makes a new one.
      atoms.get(name)!.reportChanged();
      this.#free(name);
    }
    const observed = atoms.size > 0;
    const before = observed && (this.#facts ?? factsOf(this.resolved));
    const now = (this.#facts = observed ? factsOf(resolved) : undefined);
    this.resolved = resolved;
    if (!before || !now) return;
    for (const name of before.keys()) if (!now.has(name)) atoms.get(name)?.reportChanged();
    for (const [name, value] of now)
      if (value !== before.get(name)) atoms.get(name)?.reportChanged();
  }

  /** Notes that the caller depends on the fields of `subject`. */
  observe<T extends object>(subject: T): T {
    this.atomOf(subject).reportObserved();
    return subject;
  }

  /** The atom behind `observe`, for a caller that is too frequent to look it up each time. */
  atomOf(subject: object): IAtom {
    let atom = this.#objectAtoms.get(subject);
    if (!atom) this.#objectAtoms.set(subject, (atom = createAtom('router')));
    return atom;
  }

  /** Whether anything has ever read `subject`. */
  isObserved(subject: object): boolean {
    return this.#objectAtoms.has(subject);
  }

  change(subject: object): void {
    this.#objectAtoms.get(subject)?.reportChanged();
  }

  /** Returns the result of `read`. An observer runs again only if that result changes. */
  derive<T>(read: () => T): T {
    if (!this.isTracked) return read();
    return computed(() => {
      // Under `reactionRequiresObservable`, MobX warns of a computed that has read nothing.
      this.#probe.reportObserved();
      return read();
    }).get();
  }

  #createFactAtom(name: string): IAtom {
    const isCurrent = (): boolean => this.#factAtoms.get(name) === atom;
    const atom: IAtom = createAtom(
      'router',
      () => isCurrent() && this.#unconfirmed.delete(name),
      () => isCurrent() && this.#free(name),
    );
    this.#factAtoms.set(name, atom);
    this.#unconfirmed.add(name);
    return atom;
  }

  #free(name: string): void {
    this.#factAtoms.delete(name);
    this.#unconfirmed.delete(name);
  }
}
