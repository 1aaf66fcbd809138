import {resolveRef, type Resolved} from '../url/resolve.js';
import {factsOf, nameFact, type Fact, type Source} from '../url/source.js';
import {Signals} from './signals.js';

/** The committed URL, observable fact by fact. */
export class Store extends Signals implements Source {
  /** Before the first commit, nothing is matched. */
  resolved: Resolved = resolveRef([], '');

  read(fact: Fact, subject?: string | number, detail?: unknown): Resolved {
    if (this.isTracking) this.observe(nameFact(fact, subject, detail));
    return this.resolved;
  }

  /** Call inside an action. */
  commit(resolved: Resolved): void {
    const previous = this.resolved;
    this.resolved = resolved;
    if (!this.isObserved) return;
    const [before, now] = [factsOf(previous), factsOf(resolved)];
    for (const name of [...before.keys(), ...now.keys()]) {
      if (before.get(name) !== now.get(name)) this.change(name);
    }
  }
}
