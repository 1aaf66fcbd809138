import {RouterError} from '../../history/index.js';
import {compileSchema} from './compile.js';
import type {RouteNode} from './node.js';

/** `route.$mount()`: checks routes by their keys, and adds them to the children of `parent`. */
export function mountChildren(parent: RouteNode, children: unknown): void {
  const {schema} = compileSchema({$children: children ?? false}, parent.group, parent);
  const $children = schema.$children!;
  const taken = new Set(parent.children.map(({key}) => key));
  for (const [key, child] of Object.entries($children)) {
    if (child && (taken.has(key) || Object.hasOwn(parent.schema.$extension ?? {}, key))) {
      throw new RouterError(
        'invalid-schema',
        `${parent.name}: "${key}" exists already. Rename it.`,
      );
    }
  }
  parent.addChildren($children);
}
