import {computed, createAtom, type IAtom} from 'mobx';
import {resolveRef, type Resolved} from '../url/resolve.js';
import {factsOf, nameFact, type Fact, type Source} from '../url/source.js';

/** The committed URL, observable fact by fact. An atom exists only while something observes it. */
export class Store implements Source {
  /** Before the first commit, nothing is matched. */
  resolved: Resolved = resolveRef([], '');

  readonly #atoms = new Map<unknown, IAtom>();
  /** Those of `resolved`, if anything observed them when it was committed. */
  #facts: Map<string, string> | undefined;
  /** Never changes. Reading it tells whether MobX is recording reads. */
  readonly #probe = createAtom('router');

  read(fact: Fact, subject?: string | number, detail?: unknown): Resolved {
    if (this.#probe.reportObserved()) this.observe(nameFact(fact, subject, detail));
    return this.resolved;
  }

  /** Call inside an action, unless no route changes. */
  commit(resolved: Resolved): void {
    const observed = this.#atoms.size > 0;
    const before = observed && (this.#facts ?? factsOf(this.resolved));
    const now = (this.#facts = observed ? factsOf(resolved) : undefined);
    this.resolved = resolved;
    if (!before || !now) return;
    for (const name of before.keys()) if (!now.has(name)) this.change(name);
    for (const [name, value] of now) if (value !== before.get(name)) this.change(name);
  }

  /** Notes that the caller depends on `subject`: the name of a fact, or an object's fields. */
  observe<T>(subject: T): T {
    if (this.#probe.reportObserved()) {
      const atoms = this.#atoms;
      if (!atoms.has(subject)) {
        atoms.set(
          subject,
          createAtom('router', undefined, () => atoms.delete(subject)),
        );
      }
      atoms.get(subject)!.reportObserved();
    }
    return subject;
  }

  change(subject: unknown): void {
    this.#atoms.get(subject)?.reportChanged();
  }

  /** Returns the result of `read`. An observer runs again only if that result changes. */
  derive<T>(read: () => T): T {
    return this.#probe.reportObserved() ? computed(read).get() : read();
  }
}
