import type {Resolved} from '../../url/resolve.js';
import {
  hasFailed,
  pathAndQueryOf,
  type Batch,
  type LoadRun,
  type Loader,
  type RunTest,
} from './run.js';

const PRELOAD_LIFETIME_MS = 30_000;
const MAX_PRELOADS = 20;

/** Keeps a run for a later navigation to `resolved`. */
export function addPreload(run: LoadRun, resolved: Resolved): void {
  const {preloads} = run.loader;
  if (!run.preloadedFor) {
    run.expiresAt = Date.now() + PRELOAD_LIFETIME_MS;
    if (preloads.push(run) > MAX_PRELOADS) preloads.shift()!.abort();
  }
  (run.preloadedFor ??= new Set()).add(pathAndQueryOf(resolved));
}

/** Hands a preloaded run over to a navigation or the page. It serves no other. */
export function takePreload(run: LoadRun, batch: Batch): void {
  run.loader.preloads = run.loader.preloads.filter(other => other !== run);
  run.batch = batch;
}

export function dropPreloads(loader: Loader, test: RunTest): void {
  const dropped = loader.preloads.filter(test);
  loader.preloads = loader.preloads.filter(run => !dropped.includes(run));
  for (const run of dropped) run.abort();
}

export function isSpent(run: LoadRun): boolean {
  return hasFailed(run) || run.expiresAt <= Date.now();
}

/**
 * Whether a preload may itself have started this navigation, and be awaiting it. Nothing tells who
 * navigates after an `await`, so a navigation waits only for a preload of the URL that it asked for.
 */
export function mayAwait(run: LoadRun, {navigation, resolved}: Batch): boolean {
  return (
    !!run.batch.preload &&
    !run.outcome &&
    (navigation!.request.redirected || !run.preloadedFor!.has(pathAndQueryOf(resolved)))
  );
}
