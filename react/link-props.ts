import type {AnchorHTMLAttributes, ReactNode, Ref} from 'react';
import type {RouteBuilder, RouteMatch} from '../router/index.js';

/** Where a link can lead. */
export type LinkTarget = RouteMatch | RouteBuilder;

/** Enough to tell a target by. Comparing each route with `RouteMatch` slows the compiler. */
interface Linkable {
  readonly $router: unknown;
}

/** The `params` of a link. A builder has its own. */
export type LinkParams<T extends Linkable> = T extends {
  $ref(params: infer TInput): string;
  $matched: boolean;
}
  ? Exclude<TInput, void>
  : undefined;

/** Props of `Link`, beside those of any anchor. */
export interface LinkProps<T extends Linkable = LinkTarget> extends Omit<
  AnchorHTMLAttributes<HTMLAnchorElement>,
  'href'
> {
  /** A route, which keeps the other groups open, or a builder. */
  to: T;
  /** Path parameters and query values, as `$push` takes them. */
  params?: LinkParams<T>;
  /** Overwrites the current history entry. */
  replace?: boolean | undefined;
  /** For a parallel route: closes its group while the route is matched. */
  toggle?: boolean | undefined;
  /** For a parallel route: closes its group. Overrides `toggle`. */
  leave?: boolean | undefined;
  /** The fragment, without the `#`. */
  hash?: string | undefined;
  /** Stored with the history entry. */
  data?: unknown;
  /** Runs the destination's loaders on hover, focus or touch. */
  preload?: boolean | undefined;
  /** Gets the `<a>` element. */
  ref?: Ref<HTMLAnchorElement>;
}

/** Props of `NavLink`. */
export interface NavLinkProps<T extends Linkable = LinkTarget> extends LinkProps<T> {
  /** Whether a match of a descendant does not count. */
  exact?: boolean | undefined;
  /** `active` by default. */
  activeClassName?: string | undefined;
}

/** The props that are the same for every target. */
interface FixedLinkProps extends Omit<LinkProps, 'to' | 'params'> {}

/** A link component. Under `$strict`, a route with path parameters needs `params`. */
export interface LinkComponent<TExtraProps = unknown> {
  // The usual case, in a form that compiles faster: no union, and no anchor props for each route.
  <T extends Linkable & {$ref: () => string}>(
    props: FixedLinkProps & TExtraProps & {to: T; params?: LinkParams<T>},
  ): ReactNode;
  // Every case. It comes last, since `styled(Link)` and `ComponentProps` see only the last.
  <T extends Linkable>(
    props: LinkProps<T> & TExtraProps & ({params: object} | {to: {$ref: () => string}}),
  ): ReactNode;
}
