import {runInAction} from 'mobx';
import {RouterError, quote} from '../../../history/index.js';
import type {RouteBuilder, RouteMatchShared} from '../../contract.js';
import type {ActiveNavigation} from '../../navigation/hooks.js';
import type {RouterState} from '../../navigation/state.js';
import type {Batch, LoadRun} from './run.js';
import {RedirectError, redirectThrownBy} from './verdicts.js';

/**
 * For a loader to throw. It redirects the navigation as a before hook would, or replaces the page
 * if that is on show already. In a preload it goes nowhere.
 */
export function redirect(target: RouteMatchShared | RouteBuilder | string): Error {
  if (typeof target === 'string') return new Redirect({redirect: target});
  if (typeof target?.$ref === 'function') return new Redirect(target);
  const message = `Give redirect() a route, a builder or a ref, not ${quote(target)}.`;
  throw new RouterError('invalid-argument', message);
}

class Redirect extends RedirectError {
  constructor(readonly verdict: object) {
    super('redirect() was not followed: it was refused, or thrown outside a loader.');
  }

  async follow(state: RouterState, run: LoadRun, committed?: ActiveNavigation): Promise<void> {
    const {history, router, routes, store} = state;
    // It may be asked in the middle of a commit.
    await Promise.resolve();
    if (run.stale || run.result.status === 'failed') return;
    if (history.pendingOutcome) {
      // A replace would divert that navigation. Nor is it awaited: its hooks may await a reload.
      void history.pendingOutcome.then(() => this.follow(state, run, committed));
      return;
    }

    const refused = [run];
    let failure: unknown;
    try {
      const ref = routes.redirectOf(this.verdict, run.loader.node.group, store)!;
      const replace = (): Promise<unknown> => router.$scratch().$(ref).$replace();
      // As a child of that navigation, it meets the engine's limit if loaders redirect in a circle.
      await (committed ? committed.request.asCause(replace) : replace());
      // If this one was refused, the user is not asked again for each loader that threw one.
      if (!run.stale) refused.push(...redirectingRuns(run.batch));
    } catch (error) {
      failure = error;
    }
    runInAction(() => {
      for (const each of refused) {
        each.result = {status: 'failed', error: failure ?? each.outcome!.error};
        store.change(each.loader);
      }
      state.changed();
    });
  }
}

function redirectingRuns({runs}: Batch): LoadRun[] {
  return [...runs.values()].filter(redirectThrownBy);
}
