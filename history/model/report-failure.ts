import {reportedFailures} from '../../internal/reported.js';
import type {Outcome} from './types.js';

/** For a move whose outcome nobody reads, so that its failure would go unseen. */
export function reportFailure(promise: Promise<Outcome>): Promise<Outcome> {
  void promise.then(outcome => {
    if (outcome.status === 'failed' && !reportedFailures.has(outcome)) console.error(outcome.error);
  });
  return promise;
}
