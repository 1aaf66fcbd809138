import {runInAction} from 'mobx';
import {
  forgetUser,
  normalizeRef,
  removeEntries,
  setUser,
  type HistoryEntry,
  type Outcome,
} from '../../history/index.js';
import {join} from '../../internal/join.js';
import {dropsForms} from '../../internal/leaving.js';
import {assertFunction} from '../navigation/hooks.js';
import type {RouterPipeline} from '../navigation/pipeline.js';
import type {RouteNode} from '../schema/node.js';
import {deepestOf, matchOf, resolveRef} from '../url/resolve.js';
import {forgetResults, outdateAnonymous} from './loaders/reload.js';

/** The routers that `$setUser` has been called on, and whose results each may still hold. */
const owners = new WeakMap<RouterPipeline, string | undefined>();

/** The sign-out that is under way. A second click joins it. */
const signOuts = new WeakMap<RouterPipeline, Promise<Outcome>>();

/** `router.$setUser()`. */
export function changeUser(pipeline: RouterPipeline, id: string | undefined): Promise<Outcome> {
  const {state, log, page} = pipeline;
  state.assertAlive();
  // Called by a hook, the revalidation would count as its redirect.
  if (state.inHook) return Promise.resolve().then(() => changeUser(pipeline, id));
  return runInAction(() => {
    const owner = owners.get(pipeline) ?? id;
    // The history may have heard of this user first, and so sees no change.
    const isAnother = setUser(state.history, id) || (id !== undefined && id !== owner);
    const isNews = isAnother || id !== state.user || !owners.has(pipeline);
    // A guard that names the user each time, or a loader that finds no session, must not start itself over.
    const isCalledBack = log.active.some(
      ({stage, isLive}) => isLive && (stage === 'judging' || (stage === 'loading' && !id)),
    );
    if (!isNews && isCalledBack) return Promise.resolve({status: 'done'});
    owners.set(pipeline, id ?? owner);
    state.user = id;
    state.namesUsers ||= id !== undefined;
    if (isAnother) {
      log.failure = undefined;
      page.noteNewUser();
    }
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
  const first = signOuts.get(pipeline);
  if (first) return join(first, pipeline.state.inHook);
  const outcome = askAndSignOut(pipeline, run, removed, ref);
  signOuts.set(pipeline, outcome);
  void outcome.then(() => signOuts.delete(pipeline));
  return outcome;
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
    dropsForms.add(question.outcome);
    const answer = await question.outcome;
    if (answer.status !== 'done' && answer.status !== 'redirected') return answer;

    state.setLeaveAgreed(true);
    await run();
    const outcome = await runInAction(() => {
      state.user = undefined;
      if (owners.has(pipeline)) owners.set(pipeline, undefined);
      forgetUser(history);
      const removal = pipeline.start(() => removeEntries(history, isRemoved, {to}));
      page.doubt();
      forgetResults(state);
      return removal;
    });
    if (outcome.status === 'vetoed' || outcome.status === 'failed') {
      // The session is over, so its entries go even if `to` cannot be reached.
      await state.router.$settled();
      const {id} = history.entry;
      const removeOthers = () =>
        removeEntries(history, entry => entry.id !== id && isRemoved(entry));
      if (!state.disposed) await log.start(removeOthers, 'router').outcome;
    }
    return outcome;
  } catch (error) {
    const failure = Promise.resolve<Outcome>({status: 'failed', error});
    return state.disposed ? failure : pipeline.start(() => failure);
  } finally {
    state.setLeaveAgreed(false);
  }
}
