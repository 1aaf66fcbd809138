// What TanStack's own history does with the window, besides moving in it.
import type {NavigationBlocker} from '@tanstack/history';

export interface UnloadPrompt {
  /** Says whether the next unload has been allowed already. */
  skipNext: (isAllowed: boolean) => void;
  /** The blockers have allowed a load of `href`. */
  skipFor: (href: string) => void;
  stop: () => void;
}

/** Has the browser confirm an unload while a blocker wants that. */
export function promptOnUnload(tab: Window, getBlockers: () => NavigationBlocker[]): UnloadPrompt {
  let skips = false;

  function wantsPrompt({enableBeforeUnload: enabled = true}: NavigationBlocker): boolean {
    return typeof enabled === 'function' ? enabled() : enabled;
  }

  function onBeforeUnload(event: Event): void {
    if (!skips && getBlockers().some(wantsPrompt)) {
      event.preventDefault();
      // Chromium before 119 prompts only for this.
      event.returnValue = false;
    }
    skips = false;
  }

  /** Another scheme, or a fragment of this page, unloads nothing. The pass would be left for later. */
  function unloads(href: string): boolean {
    try {
      const url = new URL(href, tab.document.baseURI);
      const [page, fragment] = url.href.split('#');
      const isHere = fragment !== undefined && page === tab.location.href.split('#')[0];
      return /^https?:$/.test(url.protocol) && !isHere;
    } catch {
      return false;
    }
  }

  const onPopState = (): boolean => (skips = false);
  tab.addEventListener('beforeunload', onBeforeUnload, {capture: true});
  tab.addEventListener('popstate', onPopState);
  return {
    skipNext: isAllowed => (skips = isAllowed),
    skipFor: href => (skips = unloads(href)),
    stop() {
      tab.removeEventListener('beforeunload', onBeforeUnload, {capture: true});
      tab.removeEventListener('popstate', onPopState);
    },
  };
}

/**
 * TanStack alone wraps the History API, to hear of other scripts' writes at once. The Navigation API
 * tells of them too, so that is needed only before Safari 26.2 and Firefox 147.
 */
export function watchWrites(tab: Window, onStart: () => void, onEnd: () => void): () => void {
  const {navigation} = tab;
  if (!navigation?.currentEntry) return wrapWrites(tab, onStart, onEnd);
  // The engine commits every push, so its listeners hear of those.
  const onChange = ({navigationType}: NavigationCurrentEntryChangeEvent): void => {
    if (navigationType === 'replace') onEnd();
  };
  navigation.addEventListener('navigate', onStart);
  navigation.addEventListener('currententrychange', onChange);
  return () => {
    navigation.removeEventListener('navigate', onStart);
    navigation.removeEventListener('currententrychange', onChange);
  };
}

function wrapWrites({history}: Window, onStart: () => void, onEnd: () => void): () => void {
  let isWatching = true;
  const removals = (['pushState', 'replaceState'] as const).map(name => {
    const original = history[name];
    const wrapper: History[typeof name] = (...args) => {
      onStart();
      original.apply(history, args);
      if (isWatching) onEnd();
    };
    history[name] = wrapper;
    // A later wrapper of another script stays.
    return () => history[name] === wrapper && (history[name] = original);
  });
  return () => {
    isWatching = false;
    for (const remove of removals) remove();
  };
}
