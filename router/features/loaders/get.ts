import {RouterError} from '../../../history/index.js';
import {nameOf, type LoadRun} from './run.js';

/** `context.get`. Every loader on the way has its run in the batch before the first one starts. */
export async function getValue(run: LoadRun, handle: unknown): Promise<unknown> {
  // Its batch may have moved on to another page.
  if (run.stale) run.signal.throwIfAborted();
  const name = nameOf(run.loader);
  const source = [...run.batch.runs.values()].find(({loader}) => loader.handle === handle);
  if (!source) {
    const message = `The loader ${name} can get() only a loader of a matched route.`;
    throw new RouterError('invalid-argument', message);
  }
  run.sources.add(source);
  if (!source.outcome && source.some(other => other === run)) {
    const message = `The loaders ${name} and ${nameOf(source.loader)} wait for each other.`;
    throw new RouterError('invalid-argument', message);
  }
  await source.finished;
  const {status, value, error} = source.outcome!;
  if (status === 'failed') throw error;
  return value;
}
