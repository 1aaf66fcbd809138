import {autorun, runInAction} from 'mobx';
import {isSamePage} from '../../history/index.js';
import {confirmUnload} from '../../internal/leaving.js';
import {pageWindowOf, windowOf} from '../../internal/window.js';
import type {
  BlockedNavigation,
  Blocker,
  BlockerOptions,
  BlockerTest,
  Transition,
} from '../contract.js';
import {assertFunction, type ActiveNavigation} from '../navigation/hooks.js';
import type {RouterState} from '../navigation/state.js';
import type {RouteNode} from '../schema/node.js';
import {isMatched} from '../url/active.js';
import {haveSamePathParams, matchOf} from '../url/resolve.js';

/** A question that is open. */
interface Question {
  readonly navigation: ActiveNavigation;
  readonly transition: Transition;
  readonly answer: (proceeds: boolean) => void;
}

/** What the blockers of one router share. */
class Blockers {
  /** For each of them: takes a yes for its answer, if it would hold the navigation. */
  readonly consents = new Map<Blocker, (navigation: ActiveNavigation) => void>();
  /** The questions that are open, oldest first. */
  readonly open = new Map<Blocker, BlockedNavigation>();
}

const blockersByRouter = new WeakMap<RouterState, Blockers>();

function blockersOf(state: RouterState): Blockers {
  if (!blockersByRouter.has(state)) blockersByRouter.set(state, new Blockers());
  return blockersByRouter.get(state)!;
}

/** `router.$blocked`. */
export function findBlocked(state: RouterState): BlockedNavigation | undefined {
  const [first] = state.store.observe(blockersOf(state)).open.values();
  return first;
}

/** A blocker for one route, or without a `node`, for any change of page. */
export function createBlocker(
  state: RouterState,
  test: BlockerTest,
  options?: BlockerOptions,
  node?: RouteNode,
): Blocker {
  assertFunction(test);
  const {store, cleanups, history, hooks} = state;
  const blockers = blockersOf(state);
  let question: Question | undefined;
  /** A navigation asks each asker only once, so a new one makes a new question. */
  let asker = {};
  /** The outcome of the move that was under way when the user last typed. */
  let typedDuring: unknown;
  let stopPrompting: (() => void) | undefined;

  const prompt = (wanted: boolean): void => {
    if (wanted) return void (stopPrompting ??= history.promptOnUnload());
    stopPrompting?.();
    stopPrompting = undefined;
  };

  const share = (open: Question | undefined): void => {
    if (open) blockers.open.set(blocker, forAll(blockers, open));
    else blockers.open.delete(blocker);
    store.change(blockers);
  };

  const show = (open: Question | undefined): void =>
    runInAction(() => {
      const catchingUp = open && options?.catchUp?.();
      question = open;
      store.change(blocker);
      // A form that has just been saved must not make the shell's dialog flash.
      if (catchingUp)
        catchingUp.then(() => question === open && holds(open.navigation) && share(open));
      else share(open);
    });

  const askUser = (navigation: ActiveNavigation): Promise<boolean> =>
    new Promise(resolve => {
      const answer = (proceeds: boolean): void => {
        if (question?.answer !== answer) return;
        // A form that was let go as clean may get dirty again while the next page loads.
        if (proceeds && !holds(navigation)) asker = {};
        show(undefined);
        resolve(proceeds);
      };
      blocker.stay();
      navigation.request.signal.addEventListener('abort', () => answer(false));
      // After its will hooks, a newer call commits it.
      void navigation.request.outcome.then(() => answer(false));
      show({navigation, transition: navigation.transition, answer});
    });

  // In an action, MobX does not warn that the test reads observables outside a reaction.
  const holds = (navigation: ActiveNavigation): boolean =>
    isAffected(state, navigation, node) && runInAction(() => test(navigation.transition));

  const run = (navigation: ActiveNavigation): unknown => {
    const asking = question?.navigation;
    const outcome = asking?.request.outcome;
    // The user is being asked about upkeep that runs beside this navigation, and comes first.
    if (outcome && asking !== navigation && outcome === history.pendingOutcome) {
      return outcome.then(() => run(navigation));
    }
    // A navigation that is judged again still waits for the dialog that is open.
    return asking === navigation || holds(navigation)
      ? navigation.leaveQuestions.ask(asker, () => askUser(navigation), true)
      : undefined;
  };

  const needsPrompt = (): boolean =>
    !store.observe(state.leave).isAgreed && (!node || isMatched(store, node)) && test();

  const isUnanswered = ({leaveQuestions, transition}: ActiveNavigation): boolean =>
    !leaveQuestions.hasAgreed(asker) &&
    (!node || !!matchOf(store.resolved, node)) &&
    runInAction(() => test(transition));

  // A will hook may itself change what the test reads, so only typing makes it count again.
  const wasTypedIn = ({request}: ActiveNavigation): boolean => typedDuring === request.outcome;
  const askIfTyped = (navigation: ActiveNavigation): unknown =>
    wasTypedIn(navigation) ? run(navigation) : undefined;
  const awaitsLastCall = (navigation: ActiveNavigation): boolean =>
    wasTypedIn(navigation) && !navigation.leaveQuestions.hasAgreed(asker) && holds(navigation);

  const confirm = (event: Event): void => {
    if (runInAction(needsPrompt)) confirmUnload(event);
  };
  const onInput = (): void => {
    typedDuring = history.pendingOutcome;
    // The test may read what MobX cannot see. Firefox caches no page with this listener, so it comes late.
    windowOf(history)?.addEventListener('beforeunload', confirm);
  };
  const window = pageWindowOf(history);
  window?.addEventListener('input', onInput, true);

  const removals = [
    () => window?.removeEventListener('input', onInput, true),
    () => window?.removeEventListener('beforeunload', confirm),
    hooks.add({phase: 'before', run, blocker: {node, isUnanswered}}),
    // The user may have typed while the next page loaded.
    hooks.add({phase: 'recheck', run, blocker: {node, isUnanswered}}),
    hooks.add({phase: 'lastCall', run: askIfTyped, blocker: {node, isUnanswered: awaitsLastCall}}),
    autorun(() => prompt(store.derive(needsPrompt))),
  ];
  const blocker: Blocker = {
    get blocked() {
      store.observe(blocker);
      return question?.transition;
    },
    proceed: () => question?.answer(true),
    stay: () => question?.answer(false),
    dispose() {
      cleanups.delete(blocker.dispose);
      blockers.consents.delete(blocker);
      for (const remove of removals) remove();
      prompt(false);
      blocker.stay();
    },
  };
  blockers.consents.set(blocker, navigation => {
    if (!question && holds(navigation)) navigation.leaveQuestions.agree(asker);
  });
  state.own(blocker.dispose);
  return blocker;
}

/** The question of one blocker, as that of all who would ask next. */
function forAll(
  {consents}: Blockers,
  {navigation, transition, answer}: Question,
): BlockedNavigation {
  return {
    transition,
    proceed() {
      // A form that gets dirty only later has had no answer.
      for (const consent of consents.values()) consent(navigation);
      answer(true);
    },
    stay: () => answer(false),
  };
}

function isAffected({store}: RouterState, navigation: ActiveNavigation, node?: RouteNode): boolean {
  const {resolved, purpose} = navigation;
  const shown = store.resolved;
  if (node ? !matchOf(shown, node) : !shown.entry) return false;
  if (purpose !== 'move') return true;
  if (node) return !matchOf(resolved, node) || !haveSamePathParams(shown, resolved, node);
  return !isSamePage(shown.ref, resolved.ref) || (!!shown.paths[0] && !resolved.paths[0]);
}
