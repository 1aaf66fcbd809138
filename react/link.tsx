import {untracked} from 'mobx';
import {observer} from 'mobx-react';
import {
  forwardRef,
  useEffect,
  useRef,
  useSyncExternalStore,
  type ForwardedRef,
  type MouseEvent,
  type ReactNode,
  type SyntheticEvent,
} from 'react';
import {RouteBuilder, RouterError} from '../router/index.js';
import type {LinkComponent, LinkProps, LinkTarget, NavLinkProps} from './link-props.js';

type AnchorRef = ForwardedRef<HTMLAnchorElement>;

/** A real `<a>` whose `href` is exactly where a click leads. */
export const Link = /* @__PURE__ */ observer(
  /* @__PURE__ */ forwardRef(function Link(props: Omit<LinkProps, 'ref'>, ref: AnchorRef) {
    return useAnchor(props, ref);
  }),
) as LinkComponent;

/** A `Link` with a class and `aria-current="page"` while its route matches with its `params`. */
export const NavLink = /* @__PURE__ */ observer(
  /* @__PURE__ */ forwardRef(function NavLink(
    {
      exact,
      activeClassName = 'active',
      'aria-current': current = 'page',
      ...props
    }: Omit<NavLinkProps, 'ref'>,
    ref: AnchorRef,
  ) {
    const {to, params, className} = props;
    const active =
      to instanceof RouteBuilder ? to.$isActive({exact}) : to?.$isActive?.(params, {exact});
    const marks = active && {
      className: `${className ?? ''} ${activeClassName}`.trim(),
      'aria-current': current,
    };
    return useAnchor({...props, ...marks}, ref);
  }),
) as LinkComponent<Pick<NavLinkProps, 'exact' | 'activeClassName'>>;

function useAnchor(props: LinkProps, ref: AnchorRef): ReactNode {
  const {to, params, replace, toggle, leave, hash, data, preload, ...anchor} = props;
  const hydratingFragment = useHydratingFragment(to);
  if (hydratingFragment) anchor.suppressHydrationWarning = true;
  let builder: RouteBuilder | undefined;
  let href: string | undefined;
  let problem: Error | undefined;
  try {
    builder = destinationOf(props);
    href = builder.$href({hash: hash ?? (hydratingFragment ? '' : undefined)});
  } catch (error) {
    // The first navigation may yet bring a parameter that is missing.
    if (!to?.$router || to.$router.$location) problem = error as Error;
  }
  useReport(problem);
  if (href === undefined) return <a {...anchor} ref={ref} />;

  const navigate = (event: MouseEvent<HTMLAnchorElement>): void => {
    if (isForBrowser(event)) return;
    event.preventDefault();
    void builder![replace ? '$replace' : '$push']({hash, data});
  };
  anchor.onClick = chain(anchor.onClick, navigate);
  if (preload) {
    const start = (): void => void builder!.$preload();
    anchor.onMouseEnter = chain(anchor.onMouseEnter, start);
    anchor.onFocus = chain(anchor.onFocus, start);
    anchor.onTouchStart = chain(anchor.onTouchStart, start);
  }
  return <a {...anchor} href={href} ref={ref} />;
}

function destinationOf({to, params, toggle, leave}: LinkProps): RouteBuilder {
  // With a part, if only an empty one, `$href` keeps all of the page that `$push` keeps.
  if (to instanceof RouteBuilder) return to.$('');
  if (!to?.$router)
    throw new RouterError('invalid-argument', '<Link to> takes a route or a builder.');
  const builder = to.$router.$(to, params);
  return (leave ?? (toggle && to.$matched)) ? builder.$leave(to.$group!) : builder;
}

const neverNotify = () => (): void => {};
const isFalse = (): boolean => false;

/**
 * Whether the link is being hydrated on a URL with a fragment. The server never saw that, and React
 * mends no attribute while it hydrates: so the link does without it for one render.
 */
function useHydratingFragment(to: LinkTarget | undefined): boolean {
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

/** Whether the user or the anchor asks for more than going there in this tab. */
function isForBrowser(event: MouseEvent<HTMLAnchorElement>): boolean {
  const anchor = event.currentTarget;
  const modified = event.metaKey || event.ctrlKey || event.shiftKey || event.altKey;
  // In an `<svg>`, the `target` property is no string.
  const target = anchor.getAttribute('target') ?? '';
  const elsewhere = !/^(_self)?$/i.test(target) || anchor.hasAttribute('download');
  return modified || event.button > 0 || elsewhere;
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
