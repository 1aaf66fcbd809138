import {untracked} from 'mobx';
import {
  useEffect,
  useRef,
  useSyncExternalStore,
  type AnchorHTMLAttributes,
  type MouseEvent,
  type SyntheticEvent,
} from 'react';
import {isClickForBrowser} from '../history/index.js';
import {RouteBuilder, RouterError} from '../router/index.js';
import type {LinkProps, LinkTarget} from './link-props.js';

/** Turns a link's props into those of its element. Call it in an observer. */
export function useLink(props: Omit<LinkProps, 'ref'>): AnchorHTMLAttributes<HTMLAnchorElement> {
  'use no memo';
  const {
    to,
    params,
    replace,
    toggle,
    leave,
    hash,
    data,
    keepQuery,
    mask,
    keepScroll,
    preload,
    ...anchor
  } = props;
  const hydratingFragment = useHydratingFragment(to);
  if (hydratingFragment) anchor.suppressHydrationWarning = true;
  let builder: RouteBuilder;
  let href: string | undefined;
  let problem: Error | undefined;
  try {
    builder = destinationOf(props);
    href = builder.$href({hash: hash ?? (hydratingFragment ? '' : undefined), keepQuery, mask});
  } catch (error) {
    // The first navigation may yet bring a parameter that is missing.
    if (!to?.$router || to.$router.$location) problem = error as Error;
  }
  useReport(problem);
  if (href === undefined) return anchor;

  const navigate = (event: MouseEvent): void => {
    const element = event.currentTarget;
    // With a button, the browser would do nothing.
    if (element.localName === 'a' && isClickForBrowser(event, element)) return;
    event.preventDefault();
    void builder[replace ? '$replace' : '$push']({hash, data, keepQuery, mask, keepScroll});
  };
  anchor.onClick = chain(anchor.onClick, navigate);
  if (preload) {
    const start = (): void => void builder.$preload({keepQuery});
    anchor.onMouseEnter = chain(anchor.onMouseEnter, start);
    anchor.onFocus = chain(anchor.onFocus, start);
    anchor.onTouchStart = chain(anchor.onTouchStart, start);
  }
  return {...anchor, href: to.$router.$history.hash ? withoutDocumentQuery(href) : href};
}

/**
 * In hash mode, nothing tells a link that a script has dropped the document's query, which may be an
 * OAuth code. A bare fragment follows the address by itself, but a `<base href>` would lead it astray.
 */
function withoutDocumentQuery(href: string): string {
  return document.querySelector('base[href]') ? href : href.replace(/^[^#]*\?[^#]*/, '');
}

function destinationOf({to, params, toggle, leave}: LinkProps): RouteBuilder {
  if (!to?.$router) {
    throw new RouterError('invalid-argument', '<Link to> takes a route or a builder.');
  }
  const isBuilder = to instanceof RouteBuilder;
  // With a part, if only an empty one, `$href` keeps all of the page that `$push` keeps.
  const builder = isBuilder ? to.$('') : to.$router.$(to, params);
  const route = isBuilder ? to.$routes.find(part => part.$group) : to;
  return route && (leave ?? (toggle && route.$matched)) ? builder.$leave(route.$group!) : builder;
}

const neverNotify = () => (): void => {};
const isFalse = (): boolean => false;

/**
 * Whether the link is being hydrated on a URL with a fragment. The server never saw that, and React
 * mends no attribute while it hydrates: so the link does without it for one render.
 */
function useHydratingFragment(to: LinkTarget | undefined): boolean {
  'use no memo';
  return useSyncExternalStore(neverNotify, isFalse, () =>
    untracked(() => !!to?.$router?.$location?.hash),
  );
}

/** Reports from an effect, since a link may lose a parameter in the commit that unmounts it. */
function useReport(problem: Error | undefined): void {
  const reported = useRef<string>(undefined);
  useEffect(() => {
    if (problem && problem.message !== reported.current) console.error(problem);
    reported.current = problem?.message;
  }, [problem]);
}

/** The app's handler runs first, and can prevent ours. */
function chain<TEvent extends SyntheticEvent>(
  theirs: ((event: TEvent) => void) | undefined,
  ours: (event: TEvent) => void,
): (event: TEvent) => void {
  return event => {
    theirs?.(event);
    if (!event.defaultPrevented) ours(event);
  };
}
