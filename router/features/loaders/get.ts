import {RouterError} from '../../../history/index.js';
import {loadersByHandle, nameOf, type LoadRun} from './run.js';
import {throughout} from './run-tests.js';

/** `context.get`. Every loader on the way has its run in the batch before the first one starts. */
export async function getValue(run: LoadRun, handle: object): Promise<unknown> {
  const {runs, preload} = run.batch;
  const source = runs.get(loadersByHandle.get(handle)!);
  // A guard may have kept the other loader out of this preload. The visit runs both.
  if (!source && preload) run.abort();
  // Its batch may have moved on to another page.
  if (run.stale) run.signal.throwIfAborted();
  const name = nameOf(run.loader);
  if (!source) {
    const message = `The loader ${name} can get() only a loader of a matched route.`;
    throw new RouterError('invalid-argument', message);
  }
  run.sources.add(source);
  source.isSource = true;
  if (!source.outcome && run.isSource && !throughout(other => other !== run)(source)) {
    const message = `The loaders ${name} and ${nameOf(source.loader)} wait for each other.`;
    throw new RouterError('invalid-argument', message);
  }
  await source.finished;
  run.isDoubted ||= source.isDoubted;
  const {status, value, error} = source.outcome!;
  if (status === 'failed') throw error;
  return value;
}
