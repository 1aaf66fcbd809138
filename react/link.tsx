import {observer} from 'mobx-react';
import {forwardRef, type ForwardedRef} from 'react';
import {RouteBuilder} from '../router/index.js';
import type {LinkComponent, LinkProps, NavLinkProps} from './link-props.js';
import {useLink} from './use-link.js';

type AnchorRef = ForwardedRef<HTMLAnchorElement>;

/** A real `<a>` whose `href` is exactly where a click leads. */
export const Link = /* @__PURE__ */ observer(
  /* @__PURE__ */ forwardRef(function Link(props: Omit<LinkProps, 'ref'>, ref: AnchorRef) {
    return <a {...useLink(props)} ref={ref} />;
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
    // Where the React Compiler also compiles dependencies, it would cache what MobX must see read.
    'use no memo';
    const {to, params, className} = props;
    const active =
      to instanceof RouteBuilder ? to.$isActive({exact}) : to?.$isActive?.(params, {exact});
    const marks = active && {
      className: `${className ?? ''} ${activeClassName}`.trim(),
      'aria-current': current,
    };
    return <a {...useLink({...props, ...marks})} ref={ref} />;
  }),
) as LinkComponent<Pick<NavLinkProps, 'exact' | 'activeClassName'>>;
