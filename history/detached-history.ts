import {AbstractHistory} from './abstract-history.js';
import {createEntry} from './model/entry.js';
import {ORIGIN, normalizePrefix, normalizeRef, parseURL, stripPrefix} from './model/ref.js';
import type {HistoryAction} from './model/types.js';

/** A history with no tab behind it: the committed stack is the only one. */
export abstract class DetachedHistory<TData> extends AbstractHistory<TData> {
  override readonly prefix: string;
  override readonly hash: boolean = false;

  protected constructor(ref: string, prefix?: string) {
    super([createEntry(0, ref)], 0, {last: 0});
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

  protected override refresh(): void {}

  protected override follow(_action?: HistoryAction): undefined {}

  protected override goOutside(): void {}

  protected override leave(): void {}
}
