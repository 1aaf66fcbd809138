// All that the adapter knows of Next and React beyond their public API. It holds for Next 15 and
// 16, and test/frameworks/next/assumptions.ts pins each fact.
import {Suspense} from 'react';

/** What Next's bundler defines. */
declare const process: {env: {__NEXT_ROUTER_BASEPATH?: string; __NEXT_TRAILING_SLASH?: boolean}};

/** A node of React's tree. */
interface Fiber {
  readonly elementType: unknown;
  readonly return: Fiber | null;
  readonly child: Fiber | null;
  readonly sibling: Fiber | null;
  readonly pendingProps: {
    actionQueue?: ActionQueue;
    parallelRouterKey?: string;
    redirect?: string;
    redirectType?: string;
  } | null;
  readonly stateNode: unknown;
}

/** Something for Next's router to do. Only a navigation has the last two members. */
export interface Action {
  readonly type: string;
  readonly url: URL;
  readonly navigateType: 'push' | 'replace';
}

/**
 * Every navigation comes through here, after a link's `onClick` and `onNavigate`. Nothing public
 * would do: since 15.3, a link goes round the router that `useRouter` returns.
 */
export interface ActionQueue {
  dispatch: (action: Action, ...rest: unknown[]) => void;
  /** What Next is at work on. A navigation discards it. */
  readonly pending: {readonly discarded?: boolean} | null;
}

/** The App Router, as seen from a component under it. */
export interface AppRouter {
  readonly queue: ActionQueue;
  /**
   * Whether it had wrapped `pushState` and was listening to `popstate` by the time it was found. With
   * `cacheComponents`, that is so for a root layout in a folder, such as `app/[lang]`.
   */
  readonly hasStarted: boolean;
  /** Whether a nested layout, a page or a `<Suspense>` lies between `<html>` and the component. */
  readonly isNested: boolean;
  /** The hrefs of the `redirect()` calls that its boundaries have caught, and now follow. */
  redirects(): string[];
}

/** Finds the App Router above a class component, unless Next or React has changed. */
export function findAppRouter(component: object): AppRouter | undefined {
  let fiber = (component as {_reactInternals?: Fiber})._reactInternals;
  let queue: ActionQueue | undefined;
  let hasBoundary = false;
  let isNested = false;
  for (; fiber?.return; fiber = fiber.return) {
    const {elementType: type, pendingProps: props} = fiber;
    queue ??= props?.actionQueue;
    hasBoundary ||= type === Suspense || !!props?.parallelRouterKey;
    if (type === 'html') isNested = hasBoundary;
  }
  if (!queue?.dispatch) return undefined;

  const root = fiber!.stateNode as {current: Fiber};
  return {
    queue,
    hasStarted: !!root.current.child,
    isNested,
    redirects() {
      const hrefs: string[] = [];
      for (let rest = [root.current], node; (node = rest.pop());) {
        const props = node.pendingProps;
        if (props?.redirectType && props.redirect) hrefs.push(props.redirect);
        if (node.sibling) rest.push(node.sibling);
        if (node.child) rest.push(node.child);
      }
      return hrefs;
    },
  };
}

/** Whether Next can show an entry from its state. For any other state, it loads the document. */
export function isNextState(state: unknown): boolean {
  return !!(state as {__NA?: boolean} | null | undefined)?.__NA;
}

/**
 * Has Next's wrapper of `pushState` or `replaceState` do its own part, and write nothing. That part
 * is to add Next's keys to `state`, and to show the new query.
 */
export function tellOfWrite(
  wrapper: History['pushState'],
  state: object,
  url?: string | URL | null,
): void {
  try {
    wrapper(state, Symbol() as never, url);
  } catch {
    // The browser has refused the symbol for a title.
  }
}

/** Has Next drop the navigation that it is loading, as it does when a script writes the address. */
export function stopNavigation(): void {
  const {__NA: _mark, ...state} = {...(history.state as {__NA?: boolean} | null)};
  history.replaceState(state, '', location.href);
}

/** The `basePath` and `trailingSlash` of the app's configuration. */
export function readConfig(): {basePath: string; trailingSlash: boolean} {
  return {
    basePath: process.env.__NEXT_ROUTER_BASEPATH ?? '',
    trailingSlash: !!process.env.__NEXT_TRAILING_SLASH,
  };
}
