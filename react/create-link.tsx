import {observer} from 'mobx-react';
import {forwardRef, type ComponentPropsWithRef, type ElementType, type ForwardedRef} from 'react';
import {RouterError} from '../router/index.js';
import type {LinkComponent, CustomLinkBaseProps, LinkProps} from './link-props.js';
import {useLink} from './use-link.js';

/**
 * Makes a `Link` of a design system's anchor or button. The component keeps its own props, and is
 * given `href`, `onClick` and the `ref`, which it must pass on to its element.
 */
export function createLink<TComponent extends ElementType>(
  component: TComponent,
): LinkComponent<unknown, CustomLinkBaseProps<ComponentPropsWithRef<TComponent>>> {
  const Component: ElementType = component;
  if (!Component) throw new RouterError('invalid-argument', 'createLink() takes a component.');
  return observer(
    forwardRef(function CustomLink(props: Omit<LinkProps, 'ref'>, ref: ForwardedRef<unknown>) {
      return <Component {...useLink(props)} ref={ref} />;
    }),
  ) as never;
}
