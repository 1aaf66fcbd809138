import {computed, createAtom, type IAtom} from 'mobx';

/** Named atoms that exist only while something observes them. */
export class Signals {
  readonly #atoms = new Map<string, IAtom>();
  /** Never changes. Reading it tells whether MobX is recording reads. */
  readonly #probe = createAtom('router');

  get isTracking(): boolean {
    return this.#probe.reportObserved();
  }

  get isObserved(): boolean {
    return this.#atoms.size > 0;
  }

  observe(name: string): void {
    if (!this.isTracking) return;
    let atom = this.#atoms.get(name);
    if (!atom) {
      atom = createAtom(name, undefined, () => this.#atoms.delete(name));
      this.#atoms.set(name, atom);
    }
    atom.reportObserved();
  }

  change(name: string): void {
    this.#atoms.get(name)?.reportChanged();
  }

  /** Returns the result of `read`. An observer runs again only if that result changes. */
  derive<T>(read: () => T): T {
    return this.isTracking ? computed(read).get() : read();
  }
}
