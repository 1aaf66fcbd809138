import type {Router} from '../../contract.js';
import type {RouterState} from '../../navigation/state.js';
import {NotFoundError} from '../../navigation/verdicts.js';
import {schedulers} from './scheduler.js';

/** `router.$status`. */
export function statusOf(state: RouterState): Router['$status'] {
  const {$error, $location, $routing} = state.router;
  const results = [...(schedulers.get(state)?.page.runs.values() ?? [])].map(run => run.result);
  if ($error) return 500;
  // While the first navigation is under way, it is too early to say that nothing matches.
  if ($location ? !$location.route : !$routing) return 404;
  if (results.some(({error}) => error instanceof NotFoundError)) return 404;
  return results.some(({status}) => status === 'failed') ? 500 : 200;
}
