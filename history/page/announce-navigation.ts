import {pageWindowOf} from '../../internal/window.js';
import type {IHistory} from '../abstract-history.js';
import {isSamePage, splitRef} from '../model/ref.js';
import type {HistoryChange} from '../model/types.js';
import {watchEvents} from './events.js';
import {focusedIn, isField, isFocusKept, isVisible, moveFocus} from './focus.js';
import {enterFragment, findFragment} from './fragment.js';
import {LiveRegion, findModal} from './live-region.js';

const POLL_MS = 25;
/** A heading or title that stays the same this long belongs to the new page too. */
const UNCHANGED_MS = 300;
/** How long a late heading or title is waited for. */
const TIMEOUT_MS = 5000;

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
 * page's `#fragment`, `autofocus` element or heading, and speaks the title through a live region.
 * Focus stays in a modal dialog, in a field that is being typed in, and for a move with
 * `keepScroll`. Returns the removal function.
 */
export function announceNavigation(
  history: IHistory,
  {focus}: AnnounceNavigationOptions = {},
): () => void {
  const window = pageWindowOf(history);
  if (!window) return () => {};
  const {document} = window;

  const region = new LiveRegion(document);
  let shownRef: string | undefined;
  let hasOpened = false;
  let oldPage: PageState | undefined;
  /** Whether the user has entered something, and has not sent it off or pointed elsewhere since. */
  let isTyping = false;
  /** Whether the user has pressed a key or pointed since the page changed. */
  let hasActed = false;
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
      if (isFocusKept(document)) return true;
      // The user has moved on from the placeholder's heading.
      if (lastTarget) return focused !== lastTarget && focused !== document.body;
      // A replace is how a field mirrors its text. One that has just got focus was chosen.
      return isField(focused) && (isTyping || action === 'replace' || focused !== old.focused);
    }

    /** What the browser would focus: https://html.spec.whatwg.org/#flush-autofocus-candidates */
    function findTarget(): Element | undefined {
      const element = findFragment(document, hash)?.element;
      if (element && element !== document.documentElement && isVisible(element)) return element;
      if (focus || action === 'traverse') return undefined;
      return findShown(document, '[autofocus]:not(:disabled)');
    }

    function check(): void {
      const elapsed = performance.now() - started;
      const {heading, headingText, title, focused} = readPage();
      if (elapsed < TIMEOUT_MS) timer = setTimeout(check, POLL_MS);
      // Tabs within a page are no news, unless they change its title.
      const hasTitle = title !== old.title || (elapsed > UNCHANGED_MS && !keepScroll);
      const hasRendered = hasTitle || heading !== old.heading || headingText !== old.headingText;
      // A dialog that the user opens or closes moves the region, which is no reason to speak again.
      if (hasTitle && !(hasActed && region.text === title)) region.say(title);

      if (keepScroll || !hasRendered) return;
      const target = findTarget() ?? heading;
      if (!target || target === lastTarget) return;
      // The browser holds focus only in a `<dialog>`. One that ARIA makes modal relies on scripts.
      if (findModal(document)?.contains(target) === false) return;
      if (mustKeepFocus(focused) || moveFocus(target)) lastTarget = target;
    }

    clearTimeout(timer);
    hasActed = false;
    region.clear();
    timer = setTimeout(check);
  }

  /** `restoreScroll` does the same, but an app may leave scrolling to its host router. */
  function followFragment({from, to, action, keepScroll}: HistoryChange): void {
    const {hash} = splitRef(to.ref);
    if (action !== 'push' || keepScroll || hash === splitRef(from!.ref).hash) return;
    const fragment = findFragment(document, hash);
    if (!fragment) return;
    clearTimeout(timer);
    enterFragment(fragment);
  }

  const stopListening = history.listen((_snapshot, change) => {
    region.attach();
    const previousRef = shownRef;
    const old = oldPage;
    // The browser itself announces the page that it loads, which the first `revalidate()` may redirect.
    const isOpening = change.action === 'initial' && !hasOpened;
    hasOpened = previousRef !== undefined;
    shownRef = change.to.ref;
    oldPage = undefined;
    if (isOpening) return;
    // The browser does not move focus for a script's own `pushState` either.
    const move = change.byScript ? {...change, keepScroll: true as const} : change;
    if (isSamePage(previousRef!, shownRef)) followFragment(move);
    else announce(move, old ?? readPage());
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
    keydown({key, isComposing}) {
      hasActed = true;
      // Enter in a text area is followed by `input`, and in a composition it only picks a word.
      isTyping &&= key !== 'Enter' || isComposing;
    },
    submit: () => (isTyping = false),
    pointerdown() {
      hasActed = true;
      isTyping = false;
    },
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
    const found = findShown(document, selector);
    if (found) return found;
  }
  return undefined;
}

/** An app may keep the last page in the document, hidden or inert, as while it slides out. */
function findShown(document: Document, selector: string): Element | undefined {
  return [...document.querySelectorAll(selector)].find(
    element => isVisible(element) && !element.closest('[inert]'),
  );
}
