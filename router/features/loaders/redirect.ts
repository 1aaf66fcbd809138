import {runInAction} from 'mobx';
import {RouterError, type Outcome} from '../../../history/index.js';
import {quote} from '../../../internal/quote.js';
import type {RouteBuilder, RouteMatchShared} from '../../contract.js';
import type {ActiveNavigation} from '../../navigation/hooks.js';
import {MAX_TRIES} from '../../navigation/limits.js';
import type {RouterState} from '../../navigation/state.js';
import {RedirectError} from '../../navigation/verdicts.js';
import {redirectThrownBy, type Batch, type LoadRun, type PageRedirect} from './run.js';

/**
 * For a guard, a before hook or a loader to throw or return. It redirects the navigation, or replaces
 * a loader's page if that is on show already. In a preload it goes nowhere.
 */
export function redirect(target: RouteMatchShared | RouteBuilder | string): Error {
  if (typeof target === 'string') return new Redirect({redirect: target});
  if (typeof target?.$ref === 'function') return new Redirect(target);
  const message = `Give redirect() a route, a builder or a ref, not ${quote(target)}.`;
  throw new RouterError('invalid-argument', message);
}

class Redirect extends RedirectError implements PageRedirect {
  constructor(readonly verdict: object) {
    super(
      'redirect() was not followed: it was refused, or thrown where nothing can be redirected.',
    );
  }

  async follow(
    state: RouterState,
    run: LoadRun,
    committed?: ActiveNavigation,
    retries = 0,
  ): Promise<void> {
    const {history, router, routes, store} = state;
    // It may be asked in the middle of a commit.
    await Promise.resolve();
    if (run.stale || run.result.status === 'failed') return;
    if (history.pendingOutcome) {
      // A replace would divert that navigation. Nor is it awaited: its hooks may await a reload.
      void history.pendingOutcome.then(() => this.follow(state, run, committed, retries));
      return;
    }

    const refused = [run];
    let failure: unknown;
    try {
      const ref = routes.redirectOf(this.verdict, run.loader.node.group, store)!;
      const replace = (): Promise<Outcome> =>
        state.asHook(() => router.$scratch().$(ref).$replace());
      // As a child of that navigation, it meets the engine's limit if loaders redirect in a circle.
      const {status} = await (committed ? committed.request.asCause(replace) : replace());
      // Nobody has refused it, and what took its place may not leave the page.
      if (status === 'superseded' && retries < MAX_TRIES) {
        return this.follow(state, run, committed, retries + 1);
      }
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
