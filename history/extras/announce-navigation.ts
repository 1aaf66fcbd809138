import type {IHistory} from '../abstract-history.js';
import {splitRef} from '../ref.js';
import {windowOf} from './window.js';

const POLL_MS = 25;
/** A heading or title that stays the same this long belongs to the new page too. */
const SAME_MS = 300;
/** How long a late heading or title is followed. */
const PATIENCE_MS = 5000;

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

/** What shows of a page. */
interface Look {
  target: Element | null | undefined;
  heading: string;
  title: string;
  active: Element | null;
}

/**
 * Does for a screen reader what a page load would: after a change of path, moves focus to the
 * page's heading and speaks the title through a live region. Returns the removal function.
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

  let path: string | undefined;
  let opened = false;
  let leaving: Look | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function look(): Look {
    const target = focus ? focus() : findHeading(document);
    const heading = target?.textContent?.trim() ?? '';
    return {target, heading, title: document.title || heading, active: document.activeElement};
  }

  /** No view says when it has rendered, so this watches for the page to differ from `old`. */
  function follow(old: Look): void {
    const started = performance.now();
    let focused: Element | undefined;

    function check(): void {
      const elapsed = performance.now() - started;
      const {target, heading, title, active} = look();
      if (elapsed < PATIENCE_MS) timer = setTimeout(check, POLL_MS);
      const titled = title !== old.title || elapsed > SAME_MS;
      const rendered = titled || target !== old.target || heading !== old.heading;

      if (titled && region.textContent !== title) region.textContent = title;
      if (!rendered || !target || target === focused) return;
      // A field that the new page focused keeps focus, and so does whatever the user moved on to.
      const taken = focused
        ? active !== focused && active !== document.body
        : active !== old.active && active?.matches('input,textarea,select,[contenteditable]');
      if (taken || moveFocus(target as HTMLElement)) focused = target;
    }

    clearTimeout(timer);
    // The same title is spoken again only after a change.
    region.textContent = '';
    timer = setTimeout(check);
  }

  const changesPath = (ref: string): boolean => splitRef(ref).pathname !== path;

  const stopListening = history.listen((_snapshot, {to, action}) => {
    // A live region must be there before its text is. An app may have replaced the body.
    if (!region.isConnected) document.body?.append(region);
    // The browser itself announces the page that it loads, which the first `revalidate()` may redirect.
    const isNews = (action !== 'initial' || opened) && changesPath(to.ref);
    opened = path !== undefined;
    const old = leaving;
    path = splitRef(to.ref).pathname;
    leaving = undefined;
    if (isNews) follow(old ?? look());
  });
  // By the time of the listener, a view may have replaced the page.
  const stopGuarding = history.guard(({to}) => ({
    prepare() {
      try {
        if (changesPath(to.ref)) leaving = look();
      } catch {
        // `focus` must not fail the navigation. It throws again in the listener, which reports it.
      }
    },
  }));

  return () => {
    stopListening();
    stopGuarding();
    clearTimeout(timer);
    region.remove();
  };
}

function findHeading(document: Document): Element | undefined {
  for (const selector of ['main h1, [role=main] h1', 'h1', 'main, [role=main]']) {
    const found = [...document.querySelectorAll(selector)].find(
      element => element.checkVisibility?.() ?? true,
    );
    if (found) return found;
  }
  return undefined;
}

/** Returns whether it took: behind a modal dialog that has yet to close, it does not. */
function moveFocus(element: HTMLElement): boolean {
  if (element.tabIndex < 0) element.tabIndex = -1;
  // Scrolling is for `restoreScroll` to decide.
  element.focus({preventScroll: true});
  return (element.getRootNode() as Document | ShadowRoot).activeElement === element;
}
