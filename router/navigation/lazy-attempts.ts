import type {RouteNode} from '../schema/node.js';

/** A hook, a loader or a reaction, by what tells it from others. */
interface Declaration {
  readonly node: RouteNode | undefined;
  readonly kind: string;
  /** The callback, or its source text. */
  readonly code: unknown;
}

interface Declared extends Declaration {
  remove(): void;
}

/** The tries of one `$lazy`. */
export class LazyAttempts {
  /** Free the names that were declared during this try, if it fails. */
  readonly frees: (() => void)[] = [];

  #declared: Declared[] = [];
  /** What the failed tries have left. Other code may have added it meanwhile, so it stays until repeated. */
  readonly #left = new Set<Declared>();

  note(declared: Declared): void {
    this.#declared.push(declared);
  }

  /** Removes what a failed try has declared alike. */
  makeWayFor({node, kind, code}: Declaration): void {
    for (const old of this.#left) {
      if (old.node !== node || old.kind !== kind || old.code !== code) continue;
      this.#left.delete(old);
      return old.remove();
    }
  }

  fail(): void {
    for (const free of this.frees.splice(0)) free();
    for (const declared of this.#declared.splice(0)) this.#left.add(declared);
  }
}

/**
 * Calls `add`. In the retry of a `$lazy`, what that adds takes the place of its like from the failed
 * try. A retry makes new closures, so they are compared by their text.
 */
export function declareOnce<T extends (() => void) | {dispose(): void}>(
  loading: ReadonlySet<LazyAttempts>,
  node: RouteNode | undefined,
  kind: string,
  callback: unknown,
  add: () => T,
): T {
  if (!loading.size || typeof callback !== 'function') return add();
  // The shell's `needs('staff')` reads like the feature's `needs('stock')`, and must never be dropped.
  const mayRefuse = kind === 'guard' || kind.startsWith('before');
  const declaration = {node, kind, code: mayRefuse ? callback : String(callback)};
  for (const attempts of loading) attempts.makeWayFor(declaration);
  const added = add();
  const remove = (): void => (typeof added === 'function' ? added() : added.dispose());
  for (const attempts of loading) attempts.note({...declaration, remove});
  return added;
}
