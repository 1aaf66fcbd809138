import {AbstractHistory} from './abstract-history.js';
import type {Driver, TabPort} from './core/ports.js';
import {createEntry} from './model/entry.js';
import {Ids} from './model/ids.js';
import {ORIGIN, normalizePrefix, normalizeRef, parseURL, stripPrefix} from './model/ref.js';
import {createStack} from './model/stack.js';

/** With no tab, there is nothing to follow, leave or remember. */
const NO_TAB: Driver = {
  refresh() {},
  follow: () => undefined,
  entries: () => [],
  goOutside() {},
  leave() {},
  awaitsGesture: () => false,
  holdScroll: () => undefined,
  editRecord() {},
};

/** A history with no tab behind it: the committed stack is the only one. */
export abstract class DetachedHistory<TData> extends AbstractHistory<TData> {
  override readonly prefix: string;
  override readonly hash: boolean = false;

  protected constructor(ref: string, prefix?: string, refine?: (port: TabPort) => Partial<Driver>) {
    super(createStack([createEntry(0, ref)], 0), new Ids(0), port => ({
      ...NO_TAB,
      ...refine?.(port),
    }));
    this.prefix = normalizePrefix(prefix);
  }

  override getHRefByRef(ref: string): string {
    return this.prefix + normalizeRef(ref);
  }

  override getRefByHRef(href: string): string | undefined {
    const url = parseURL(href, ORIGIN + this.url);
    return url?.origin === ORIGIN ? stripPrefix(url, this.prefix) : undefined;
  }

  override promptOnUnload(): () => void {
    return () => {};
  }

  override mirrorData(): void {}
}
