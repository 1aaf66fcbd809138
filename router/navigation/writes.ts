// Pushes and replaces: what URL they build on, and what they write.

import {isSamePage, type HistoryEntry, type Outcome} from '../../history/index.js';
import type {RouteRefOptions, RouterNavigateOptions} from '../contract.js';
import {plainCopy} from '../plain-copy.js';
import {buildRef} from '../url/build.js';
import {keepPagePath} from '../url/page-path.js';
import {
  changesOnlyGroups,
  leadsSomewhere,
  namesRouteOf,
  staysOnPage,
  type Recipe,
} from '../url/recipe.js';
import type {Source} from '../url/source.js';
import type {CallOptions} from './log.js';
import type {RouterPipeline} from './pipeline.js';

/** The options of a call, once its mask is a ref. */
type WriteOptions = Omit<RouterNavigateOptions, 'mask'> & {mask?: string | null | undefined};

/** The ref that a recipe leads to. Observable. */
export function build(
  {state, log, calls}: RouterPipeline,
  source: Source,
  recipe: Recipe,
  options?: RouteRefOptions,
): string {
  const {groups, history, store} = state;
  if (source === store && leadsSomewhere(recipe)) {
    const {accepted} = calls;
    const ref = accepted && buildRef(groups, accepted, recipe, options);
    if (ref && isSamePage(ref, accepted.resolved.ref)) return ref;
    // Before the first commit nothing is matched, but what names no page stays on the opened one.
    if (!log.committed && staysOnPage(recipe)) {
      store.read('ref');
      source = state.sourceAt(history.ref);
    }
  }
  return buildRef(groups, source, recipe, options);
}

export function write(
  pipeline: RouterPipeline,
  method: 'push' | 'replace',
  source: Source,
  recipe: Recipe,
  given?: WriteOptions,
): Promise<Outcome> {
  const {state, log, calls} = pipeline;
  return pipeline.start(() => {
    const {history, store} = state;
    let ref = buildWrite(
      pipeline,
      method,
      source === store ? baseOf(pipeline) : source,
      recipe,
      given,
    );
    // A sidebar stays open as the page changes, so it is no reason to drop a page that is loading.
    // With a mask, it stands for a page of its own.
    const loading = method === 'push' && source === store && !given?.mask && calls.loading;
    if (loading && changesOnlyGroups(recipe)) {
      return after(loading.outcome, () => write(pipeline, method, source, recipe, given));
    }
    // A replace within the page on show does not cut short the will hooks of a move that leaves it.
    let {certain} = calls;
    if (certain && method === 'replace' && isSamePage(ref, history.ref)) {
      if (!isSamePage(ref, certain.to.ref)) certain = undefined;
      if (!certain) ref = buildWrite(pipeline, method, source, recipe, given);
    }
    const merged = calls.findMerged(ref);
    let options = given && readOptions(given);
    if (merged) options = calls.merge(ref, options ?? {}, merged);
    if (merged?.action === 'push') method = 'push';

    const {mask, keepScroll} = options ?? {};
    let data = options?.data;
    if (data === undefined && method === 'replace') {
      data = findRewritten(pipeline, certain?.to ?? history.entry, ref)?.data;
    }
    // A hook or a loader that replaces the page may have found the session expired.
    const displaces = state.inHook;
    const more =
      keepScroll || mask !== undefined || displaces ? {mask, keepScroll, displaces} : undefined;
    const outcome = history[method](ref, data, more);
    calls.add(log.open(outcome), options);
    return outcome;
  });
}

/** A write to the routes on show, with their parameters, keeps the page however its path is spelled. */
function buildWrite(
  pipeline: RouterPipeline,
  method: 'push' | 'replace',
  source: Source,
  recipe: Recipe,
  options: RouteRefOptions | undefined,
): string {
  const ref = build(pipeline, source, recipe, options);
  const {groups, store, inHook} = pipeline.state;
  const page = store.resolved;
  if (!namesRouteOf(recipe, page)) return ref;
  // A push of the bare route, such as a link to a default child, asks for its own address.
  if (method === 'push' && !page.search && !page.hash && !/[?#]/.test(ref)) return ref;
  const kept = keepPagePath(groups, page, ref);
  // A hook that changes nothing but the spelling means just that.
  return inHook && kept === (pipeline.log.pending?.request.to.ref ?? page.ref) ? ref : kept;
}

/** Makes a call once a move is over, unless a newer one has taken the place of both. */
async function after(move: Promise<Outcome>, call: () => Promise<Outcome>): Promise<Outcome> {
  const outcome = await move;
  try {
    return outcome.status === 'superseded' ? outcome : await call();
  } catch (error) {
    return {status: 'failed', error};
  }
}

function readOptions({data, mask, keepScroll, onComplete}: WriteOptions): CallOptions {
  return {
    data: data === undefined ? data : plainCopy(data),
    mask,
    keepScroll,
    onComplete: onComplete && [onComplete],
  };
}

/** The URL that a call builds on: that of a change which comes first, or the current one. */
function baseOf({state, log, page, calls}: RouterPipeline): Source {
  const {history, store} = state;
  const ahead = calls.draft ?? calls.certain;
  if (ahead) return state.sourceAt(ahead.to.ref);
  // The store lags while a commit is being announced, and just after routes are declared.
  const lags = history.ref !== store.resolved.ref || page.hasNewRoutes;
  return log.committed && lags ? state.sourceAt(history.ref) : store;
}

/** The entry that a replace lands on, if it leaves the page of that entry as it is. */
function findRewritten(
  {state, log}: RouterPipeline,
  entry: HistoryEntry,
  ref: string,
): HistoryEntry | undefined {
  if (isSamePage(ref, entry.ref)) return entry;
  // A hook's replace overwrites the entry that Back or Forward is heading for.
  const {action, to} = log.pending?.request ?? {};
  return state.inHook && action === 'traverse' && isSamePage(ref, to!.ref) ? to : undefined;
}
