// Pushes and replaces: what URL they build on, and what they take over from one that is under way.

import {
  isSamePage,
  type HistoryChange,
  type HistoryEntry,
  type Outcome,
} from '../../history/index.js';
import type {RouteRefOptions, RouterNavigateOptions} from '../contract.js';
import {plainCopy} from '../plain-copy.js';
import {buildRef, leadsSomewhere, staysOnPage, type Recipe} from '../url/build.js';
import {resolveRef} from '../url/resolve.js';
import type {Source} from '../url/source.js';
import type {RouterPipeline} from './pipeline.js';
import {ACCEPTED, type NavigationRun} from './run.js';
import type {RouterState} from './state.js';

/** The options of a call, once its mask is a ref. */
type CallOptions = Omit<RouterNavigateOptions, 'mask'> & {mask?: string | null | undefined};

/** What the calls behind a pending entry have asked for, beside its ref. */
type Wishes = Pick<CallOptions, 'data' | 'mask' | 'keepScroll'> & {onComplete?: (() => void)[]};

const wishesByEntry = new WeakMap<HistoryEntry, Wishes>();

/** The ref that a recipe leads to. Observable. */
export function build(
  pipeline: RouterPipeline,
  source: Source,
  recipe: Recipe,
  options?: RouteRefOptions,
): string {
  const {state, outcomes} = pipeline;
  const {groups, history, store} = state;
  if (source === store && leadsSomewhere(recipe)) {
    const accepted = acceptedOf(pipeline);
    const ref = accepted && buildRef(groups, accepted, recipe, options);
    if (ref && isSamePage(ref, accepted.resolved.ref)) return ref;
    // Before the first commit nothing is matched, but what names no page stays on the opened one.
    if (!outcomes.committed && staysOnPage(recipe)) {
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
  options?: CallOptions,
): Promise<Outcome> {
  const {state, outcomes} = pipeline;
  const {history, store} = state;
  return pipeline.start(() => {
    const displaced = history.pending;
    const {pending} = outcomes;
    const draft = displaced === pipeline.draft ? displaced : undefined;
    // Past its before hooks and loading, a navigation commits before the next one starts.
    const certain = pending?.stage === 'allowed' && pending.isLive ? pending.request : undefined;
    const base = source === store ? baseOf(pipeline, draft ?? certain) : source;
    const ref = build(pipeline, base, recipe, options);

    const earlier = certain ? undefined : (draft ?? acceptedOf(pipeline)?.request);
    const merged = earlier && isSamePage(ref, earlier.to.ref) ? earlier : undefined;
    const wishes = options || merged ? wishesOf(state, ref, options, merged) : undefined;
    if (merged?.action === 'push') method = 'push';

    let {data, mask} = wishes ?? {};
    let entry = method === 'replace' && (certain?.to ?? history.entry);
    // A hook's replace overwrites the entry that Back or Forward is heading for.
    if (entry && state.inHook && displaced?.action === 'traverse' && !isSamePage(ref, entry.ref)) {
      entry = displaced.to;
    }
    if (entry && isSamePage(ref, entry.ref)) {
      if (data === undefined) data = entry.data;
      if (entry.mask && mask === undefined && !hasSameGroups(state, ref, entry.ref)) mask = null;
    }

    const keepScroll = wishes?.keepScroll;
    const outcome = history[method](
      ref,
      data,
      keepScroll || mask !== undefined ? {mask, keepScroll} : undefined,
    );
    outcomes.track(outcome).onComplete = wishes?.onComplete;
    if (history.pending !== displaced) {
      pipeline.draft = history.pending;
      if (wishes && history.pending) wishesByEntry.set(history.pending.to, wishes);
    }
    return outcome;
  });
}

/** The navigation within the page that calls build on, unless they are a hook's redirect. */
function acceptedOf({state, outcomes: {pending}}: RouterPipeline): NavigationRun | undefined {
  const {store, inHook} = state;
  store.observe(ACCEPTED);
  if (!pending?.accepted || !pending.isLive || inHook) return undefined;
  store.observe(state);
  return pending.accepted;
}

/** The URL that a call builds on: that of the change `ahead`, or the current one. */
function baseOf({state, outcomes}: RouterPipeline, ahead: HistoryChange | undefined): Source {
  const {history, store, revision, matchedRevision} = state;
  if (ahead) return state.sourceAt(ahead.to.ref);
  // The store lags while a commit is being announced, and just after routes are declared.
  const lags = history.ref !== store.resolved.ref || matchedRevision !== revision;
  return outcomes.committed && lags ? state.sourceAt(history.ref) : store;
}

/** A call's own wishes, over those of the one that it is merged with. */
function wishesOf(
  state: RouterState,
  ref: string,
  {data, mask, keepScroll, onComplete}: CallOptions = {},
  merged: HistoryChange | undefined,
): Wishes {
  let earlier: Wishes = (merged && wishesByEntry.get(merged.to)) ?? {};
  // A push may have been made on the history itself.
  if (merged?.action === 'push') earlier = {...earlier, data: merged.to.data, mask: merged.to.mask};
  // The mask and the callbacks were for a view that this call has turned away from.
  if (merged && (earlier.mask || earlier.onComplete) && !keepsGroupsOf(state, merged.to.ref, ref)) {
    earlier = {data: earlier.data, keepScroll: earlier.keepScroll};
  }
  return {
    data: data === undefined ? earlier.data : plainCopy(data),
    mask: mask === undefined ? earlier.mask : mask,
    keepScroll: keepScroll ?? earlier.keepScroll,
    onComplete: onComplete ? [...(earlier.onComplete ?? []), onComplete] : earlier.onComplete,
  };
}

/** Whether each parallel group that `earlier` opens or moves is still there at `ref`. */
function keepsGroupsOf({groups, store}: RouterState, earlier: string, ref: string): boolean {
  const {paths} = resolveRef(groups, ref);
  return resolveRef(groups, earlier).paths.every(
    (path, index) => path === paths[index] || path === store.resolved.paths[index],
  );
}

function hasSameGroups({groups}: RouterState, ref: string, other: string): boolean {
  const [paths, otherPaths] = [ref, other].map(each => resolveRef(groups, each).paths);
  return groups.every(({index}) => paths![index] === otherPaths![index]);
}
