import {runInAction} from 'mobx';
import {
  forgetUser,
  normalizeRef,
  removeEntries,
  setUser,
  type HistoryEntry,
  type Outcome,
} from '../../history/index.js';
import {assertFunction} from '../navigation/hooks.js';
import type {RouterPipeline} from '../navigation/pipeline.js';
import type {RouteNode} from '../schema/node.js';
import {deepestOf, matchOf, resolveRef} from '../url/resolve.js';
import {forgetResults, outdateAnonymous} from './loaders/reload.js';

/** The routers that `$setUser` has been called on. */
const told = new WeakSet<RouterPipeline>();

/** The sign-out that is under way. A second click joins it. */
const signOuts = new WeakMap<RouterPipeline, Promise<Outcome>>();

/** `router.$setUser()`. */
export function changeUser(pipeline: RouterPipeline, id: string | undefined): Promise<Outcome> {
  const {state, log, page} = pipeline;
  state.assertAlive();
  // Called by a hook, the revalidation would count as its redirect.
  if (state.inHook) return Promise.resolve().then(() => changeUser(pipeline, id));
  return runInAction(() => {
    const isAnother = setUser(state.history, id);
    const isNews = isAnother || id !== state.user || !told.has(pipeline);
    // A guard that names the user each time, or a loader that finds no session, must not start itself over.
    const isCalledBack = log.active.some(
      ({stage, isLive}) => isLive && (stage === 'judging' || (stage === 'loading' && !id)),
    );
    if (!isNews && isCalledBack) return Promise.resolve({status: 'done'});
    told.add(pipeline);
    state.user = id;
    if (isAnother) log.failure = undefined;
    const outcome = page.revalidate();
    if (isAnother) forgetResults(state);
    else if (id !== undefined) outdateAnonymous(state);
    return outcome;
  });
}

/** `router.$signOut()`, once its routes are nodes and its destination is a ref. */
export function signOut(
  pipeline: RouterPipeline,
  run: () => unknown,
  removed: readonly RouteNode[],
  to: string,
): Promise<Outcome> {
  assertFunction(run);
  pipeline.state.assertAlive();
  const ref = normalizeRef(to);
  if (!signOuts.has(pipeline)) {
    const outcome = askAndSignOut(pipeline, run, removed, ref);
    signOuts.set(pipeline, outcome);
    void outcome.then(() => signOuts.delete(pipeline));
  }
  return signOuts.get(pipeline)!;
}

async function askAndSignOut(
  pipeline: RouterPipeline,
  run: () => unknown,
  removed: readonly RouteNode[],
  to: string,
): Promise<Outcome> {
  const {state, log, page} = pipeline;
  const {groups, history} = state;
  const destination = deepestOf(resolveRef(groups, to), 0);
  const isRemoved = ({ref}: HistoryEntry): boolean => {
    const resolved = resolveRef(groups, ref);
    const isDestination = !!destination && deepestOf(resolved, 0) === destination;
    return isDestination || removed.some(node => matchOf(resolved, node));
  };

  try {
    // A navigation that the caller starts in the same run must not call the sign-out off.
    await Promise.resolve();
    const question = log.start(() => history.ask('push', to));
    question.setUp = navigation => (navigation.purpose = 'ask');
    const answer = await question.outcome;
    if (answer.status !== 'done' && answer.status !== 'redirected') return answer;

    state.setLeaveAgreed(true);
    await run();
    return await runInAction(() => {
      state.user = undefined;
      forgetUser(history);
      const outcome = pipeline.start(() => removeEntries(history, isRemoved, {to}));
      page.doubt();
      forgetResults(state);
      return outcome;
    });
  } catch (error) {
    const failure = Promise.resolve<Outcome>({status: 'failed', error});
    return state.disposed ? failure : pipeline.start(() => failure);
  } finally {
    state.setLeaveAgreed(false);
  }
}
