import type {IHistory} from '../abstract-history.js';
import {isSamePage, splitRef} from '../model/ref.js';
import type {HistoryChange} from '../model/types.js';
import {focusedIn, isField, moveFocus} from './focus.js';
import {enterFragment, findFragment} from './fragment.js';
import {watchEvents, windowOf} from './window.js';

const POLL_MS = 25;
/** A heading or title that stays the same this long belongs to the new page too. */
const UNCHANGED_MS = 300;
/** How long a late heading or title is waited for. */
const TIMEOUT_MS = 5000;

const VISUALLY_HIDDEN =
  'position:fixed;top:0;left:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%);white-space:nowrap';

/** Options of `announceNavigation`. */
export interface AnnounceNavigationOptions {
  /**
   * Finds the element to focus, in place of the page's `<h1>`. It is called again and again while
   * the page renders; while it returns nothing, focus stays where it is.
   */
  focus?: () => Element | null | undefined;
}

/** What a page shows at one moment. */
interface PageState {
  heading: Element | null | undefined;
  headingText: string;
  title: string;
  focused: Element | null;
}

/**
 * Does for a screen reader what a page load would: after a change of path, moves focus to the
 * page's heading or `#fragment`, and speaks the title through a live region. Focus stays in a field
 * that is being typed in, and for a move with `keepScroll`. Returns the removal function.
 */
export function announceNavigation(
  history: IHistory,
  {focus}: AnnounceNavigationOptions = {},
): () => void {
  const window = windowOf(history);
  if (!window) return () => {};
  const {document} = window;

  const region = document.createElement('div');
  region.setAttribute('aria-live', 'polite');
  region.setAttribute('aria-atomic', 'true');
  region.style.cssText = VISUALLY_HIDDEN;

  let shownRef: string | undefined;
  let hasOpened = false;
  let oldPage: PageState | undefined;
  /** Whether the user has entered something, and has not sent it off or pointed elsewhere since. */
  let isTyping = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function readPage(): PageState {
    const heading = focus ? focus() : findHeading(document);
    const headingText = heading?.textContent?.trim() ?? '';
    const title = document.title || headingText;
    return {heading, headingText, title, focused: focusedIn(document)};
  }

  /** No view says when it has rendered, so this watches for the page to differ from `old`. */
  function announce({to, action, keepScroll}: HistoryChange, old: PageState): void {
    const started = performance.now();
    // On the way back, the page is where the user left it, which may be far from the fragment.
    const hash = action === 'traverse' ? '' : splitRef(to.ref).hash;
    let lastTarget: Element | undefined;

    function mustKeepFocus(focused: Element | null): boolean {
      // The user has moved on from the placeholder's heading.
      if (lastTarget) return focused !== lastTarget && focused !== document.body;
      // A replace is how a field mirrors its text. One that has just got focus was chosen.
      return isField(focused) && (isTyping || action === 'replace' || focused !== old.focused);
    }

    function check(): void {
      const elapsed = performance.now() - started;
      const {heading, headingText, title, focused} = readPage();
      if (elapsed < TIMEOUT_MS) timer = setTimeout(check, POLL_MS);
      // Tabs within a page are no news, unless they change its title.
      const hasTitle = title !== old.title || (elapsed > UNCHANGED_MS && !keepScroll);
      const hasRendered = hasTitle || heading !== old.heading || headingText !== old.headingText;
      if (hasTitle && region.textContent !== title) region.textContent = title;

      const fragment = findFragment(document, hash);
      const target = fragment && isVisible(fragment) ? fragment : heading;
      if (keepScroll || !hasRendered || !target || target === lastTarget) return;
      if (mustKeepFocus(focused) || moveFocus(target)) lastTarget = target;
    }

    clearTimeout(timer);
    // The same title is spoken again only after a change.
    region.textContent = '';
    timer = setTimeout(check);
  }

  /** `restoreScroll` does the same, but an app may leave scrolling to its host router. */
  function followFragment({from, to, action, keepScroll}: HistoryChange): void {
    const {hash} = splitRef(to.ref);
    if (action !== 'push' || keepScroll || hash === splitRef(from!.ref).hash) return;
    const element = findFragment(document, hash);
    if (!element) return;
    clearTimeout(timer);
    enterFragment(element);
  }

  const stopListening = history.listen((_snapshot, change) => {
    // A live region must be there before its text is. An app may have replaced the body.
    if (!region.isConnected) document.body?.append(region);
    const previousRef = shownRef;
    const old = oldPage;
    // The browser itself announces the page that it loads, which the first `revalidate()` may redirect.
    const isOpening = change.action === 'initial' && !hasOpened;
    hasOpened = previousRef !== undefined;
    shownRef = change.to.ref;
    oldPage = undefined;
    if (isOpening) return;
    if (isSamePage(previousRef!, shownRef)) followFragment(change);
    else announce(change, old ?? readPage());
  });
  // By the time of the listener, a view may have replaced the page.
  const stopGuarding = history.guard(({to}) => ({
    prepare() {
      try {
        if (!isSamePage(to.ref, shownRef!)) oldPage = readPage();
      } catch {
        // `focus` must not fail the navigation. It throws again in the listener, which reports it.
      }
    },
  }));
  const stopWatching = watchEvents(window, {
    input: () => (isTyping = true),
    // Enter in a text area is followed by `input`, and in a composition it only picks a word.
    keydown: ({key, isComposing}) => (isTyping &&= key !== 'Enter' || isComposing),
    submit: () => (isTyping = false),
    pointerdown: () => (isTyping = false),
    focusout: () => (isTyping = false),
  });

  return () => {
    stopListening();
    stopGuarding();
    stopWatching();
    clearTimeout(timer);
    region.remove();
  };
}

function findHeading(document: Document): Element | undefined {
  for (const selector of ['main h1, [role=main] h1', 'h1', 'main, [role=main]']) {
    const found = [...document.querySelectorAll(selector)].find(isVisible);
    if (found) return found;
  }
  return undefined;
}

function isVisible(element: Element): boolean {
  return element.checkVisibility?.() ?? true;
}
