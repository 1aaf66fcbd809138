// How the engine's own files reach a history's pipeline. No entry point exports this.
import {RouterError} from '../model/errors.js';
import type {Pipeline} from './pipeline.js';

export const pipelines = new WeakMap<object, Pipeline>();

export function pipelineOf(history: object): Pipeline {
  const pipeline = pipelines.get(history);
  if (!pipeline) throw new RouterError('invalid-argument', 'Pass a history first.');
  return pipeline;
}
