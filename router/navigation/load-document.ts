// After a deploy, the chunks of the old code are gone, and only a new document knows the new ones.

import {RouterError, type GuardRequest, type Outcome} from '../../history/index.js';
import {dropsForms} from '../../internal/leaving.js';
import {windowOf} from '../../internal/window.js';
import type {ActiveNavigation} from './hooks.js';
import type {RouterState} from './state.js';

/** After this long, the reload counts as called off: by another script's unload prompt, for one. */
const PATIENCE_MS = 10_000;

/** For code that has failed to load. Returns whether a new document is going to try again. */
export function reloadForCode(
  {history}: RouterState,
  navigation: ActiveNavigation,
  error: unknown,
): boolean {
  const window = windowOf(history);
  // A `RouterError` comes from code that did load.
  if (!window?.navigator.onLine || error instanceof RouterError) return false;
  try {
    if (window.sessionStorage.getItem(keyOf(navigation.request))) return false;
  } catch {
    // With no memory of it, the tab would reload for ever.
    return false;
  }
  navigation.purpose = 'reload';
  dropsForms.add(navigation.request.outcome);
  return true;
}

/** Reloads the tab once it is on the entry of `request`, which so keeps its place and its data. */
export async function loadDocument(state: RouterState, request: GuardRequest): Promise<Outcome> {
  const {sessionStorage, location} = windowOf(state.history)!;
  await request.outcome;
  try {
    sessionStorage.setItem(keyOf(request), '1');
    // The blockers have agreed, so the browser need not ask.
    state.setLeaveAgreed(true);
    location.reload();
    await new Promise(resolve => setTimeout(resolve, PATIENCE_MS));
    state.setLeaveAgreed(false);
    return {status: 'done'};
  } catch (error) {
    return {status: 'failed', error};
  }
}

/** A hash of the address, so that no private one stays behind in the tab. */
function keyOf({to}: GuardRequest): string {
  let hash = 0;
  for (const character of to.ref) hash = (hash * 31 + character.codePointAt(0)!) | 0;
  return `snapback-reloaded:${hash}`;
}
