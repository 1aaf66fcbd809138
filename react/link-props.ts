import type {AnchorHTMLAttributes, ReactNode, Ref} from 'react';
import type {RouteBuilder, RouteMatch, RouterNavigateOptions} from '../router/index.js';

/** Where a link can lead. */
export type LinkTarget = RouteMatch | RouteBuilder;

/** Enough to tell a target by. Comparing each route with `RouteMatch` slows the compiler. */
export interface Linkable {
  /** Routes and builders both have one. */
  readonly $router: unknown;
}

/** The `params` of a link. A builder has its own. */
export type LinkParams<T extends Linkable> = T extends {
  $ref(params: infer TInput): string;
  $matched: boolean;
}
  ? [TInput] extends [Record<string, undefined> | void]
    ? NoLinkParams | undefined
    : Exclude<TInput, void>
  : undefined;

/** The `params` of a route that has none. Unlike an index signature, it has a stray key named. */
type NoLinkParams = {
  /** Never given. */
  'this route has no parameters'?: never;
};

/** What a link does, whatever element it renders. */
export interface LinkOptions {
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
  /** `false` inherits no query value from the current URL. Open groups stay. */
  keepQuery?: boolean | undefined;
  /** Where the `href` and the address bar point, while the app goes to `to`. */
  mask?: RouterNavigateOptions['mask'];
  /** Has `restoreScroll` and `announceNavigation` leave scroll and focus alone. */
  keepScroll?: boolean | undefined;
  /** Runs the destination's loaders on hover, focus or touch. */
  preload?: boolean | undefined;
}

/** The props of `Link` that are the same for every target. */
export interface LinkBaseProps
  extends LinkOptions, Omit<AnchorHTMLAttributes<HTMLAnchorElement>, 'href'> {
  /** Gets the `<a>` element. */
  ref?: Ref<HTMLAnchorElement>;
}

/** The same for a link that `createLink` makes of a component with these props. */
export type CustomLinkBaseProps<TProps> = TProps extends unknown
  ? LinkOptions & Omit<TProps, keyof LinkOptions | 'to' | 'params' | 'href'>
  : never;

/** Props of `Link`, beside those of any anchor. */
export interface LinkProps<T extends Linkable = LinkTarget> extends LinkBaseProps {
  /** A route, which keeps the other groups open, or a builder. */
  to: T;
  /** Path parameters and query values, as `$push` takes them. */
  params?: LinkParams<T>;
}

/** Props of `NavLink`. */
export interface NavLinkProps<T extends Linkable = LinkTarget> extends LinkProps<T> {
  /** Whether a match of a descendant does not count. */
  exact?: boolean | undefined;
  /** `active` by default. */
  activeClassName?: string | undefined;
}

/**
 * The value of one parameter. Nothing fits the second half: it makes the compiler print the name,
 * where it would say no more than "'string' is not assignable to 'number'".
 */
type LinkParam<TName, TValue> = TValue | (symbol & {parameter: TName});

/** `params`, with each value under its name for the compiler's messages. */
type NamedLinkParams<TParams> = {[K in keyof TParams]: LinkParam<K, TParams[K]>};

/**
 * A link's `params`, optional or not. It is a lookup, since a union would bury a mistake in a long message,
 * and a conditional type would refuse the props of a generic wrapper.
 */
export type LinkParamsProp<T extends Linkable> = {
  optional: {params?: NamedLinkParams<LinkParams<T>> | undefined};
  required: {params: NamedLinkParams<LinkParams<T>>};
}[
  | (T extends {$ref: () => string}
      ? 'optional'
      : T extends {$ref: unknown}
        ? 'required'
        : 'optional')
  | ([T] extends [never] ? 'optional' : never)];

/** A link component. Under `$strict`, a route with path parameters needs `params`. */
export interface LinkComponent<TExtraProps = unknown, TBaseProps = LinkBaseProps> {
  <T extends Linkable>(props: {to: T} & LinkParamsProp<T> & TBaseProps & TExtraProps): ReactNode;
}
