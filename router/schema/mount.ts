import {RouterError} from '../../history/index.js';
import {compileSchema} from './compile.js';
import type {RouteNode} from './node.js';

/** Routes that lazy code mounted before it failed. Its next try may mount them again. */
export const leftovers = new WeakSet<RouteNode>();

/** `route.$mount()`: checks routes by their keys, adds them to the children of `parent`, and returns them. */
export function mountChildren(parent: RouteNode, children: unknown): RouteNode[] {
  const {schema} = compileSchema({$children: children ?? false}, parent.group, parent);
  const $children = schema.$children!;
  const taken = new Set(parent.children.filter(node => !leftovers.has(node)).map(({key}) => key));
  for (const [key, child] of Object.entries($children)) {
    if (child && (taken.has(key) || Object.hasOwn(parent.schema.$extension ?? {}, key))) {
      throw new RouterError(
        'invalid-schema',
        `${parent.name}: "${key}" exists already. Rename it.`,
      );
    }
  }
  return parent.addChildren($children);
}
