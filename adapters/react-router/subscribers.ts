import {createPath, type DataRouter, type Location} from 'react-router';
import type {HistoryChange, IHistory} from '../../history/index.js';
import {sendNotice} from '../../internal/notices.js';
import type {Bridge} from '../bridge.js';
import {createGate, startTransition} from '../rendering.js';

// These wrap `subscribe`, since a subscriber of our own would use up the router's first update.

/** Has subscribers hear of a new location only once the tab is on it, and in any view transition. */
export function delayRendering(router: DataRouter, history: IHistory, bridge: Bridge): void {
  const subscribe = router.subscribe.bind(router);
  const gate = createGate();
  let {location} = router.state;
  let rendered: HistoryChange | undefined;

  function animate(): Promise<void> | undefined {
    const change = bridge.lastChange();
    return change === rendered ? undefined : startTransition(history, (rendered = change));
  }

  router.subscribe = subscriber => {
    let isSubscribed = true;
    const unsubscribe = subscribe((state, options) => {
      if (state.location !== location) {
        ({location} = state);
        // The router's own `viewTransition` goes first, and `flushSync` cannot wait.
        if (options.viewTransitionOpts || options.flushSync) rendered = bridge.lastChange();
        const isArriving = state.historyAction === 'POP' && history.pending?.to === bridge.entry();
        gate.closeUntil(isArriving ? history.pendingOutcome!.then(animate) : animate());
      }
      gate.pass(() => isSubscribed && subscriber(state, options));
    });
    return () => {
      isSubscribed = false;
      unsubscribe();
    };
  };
}

/** Tells the devtools of each move at which a blocker is reset. */
export function noteRefusals(router: DataRouter, history: IHistory): void {
  const subscribe = router.subscribe.bind(router);
  let blocked: Location | undefined;
  let {location} = router.state;

  function check(state: DataRouter['state']): void {
    const blocker = [...state.blockers.values()].find(({state}) => state !== 'unblocked');
    if (blocked && !blocker && state.location === location) {
      const path = createPath(blocked);
      const ref = (!history.hash && history.getRefByHRef(path)) || path;
      sendNotice(history, {type: 'refusal', ref, by: 'a blocker of React Router'});
    }
    blocked = blocker?.state === 'blocked' ? blocker.location : undefined;
    ({location} = state);
  }

  router.subscribe = subscriber =>
    subscribe((state, options) => {
      check(state);
      subscriber(state, options);
    });
}
