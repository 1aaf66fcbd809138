import {observer} from 'mobx-react';
import type {ComponentType, FunctionComponent, ReactNode} from 'react';
import {RouterError, type RouteMatch} from '../router/index.js';

/**
 * A component whose code loads before a navigation to `route` commits, so that nothing flashes. If
 * the import fails while the browser is online, the page is loaded as a document, once. After that,
 * the error reaches the nearest error boundary, and the next navigation tries again.
 */
export function lazyView<TProps extends object>(
  route: RouteMatch,
  load: () => PromiseLike<{default: ComponentType<TProps>}>,
): FunctionComponent<TProps> {
  let View: ComponentType<TProps> | undefined;
  const code = route.$load(
    async () => {
      View ??= (await load()).default;
      if (!View) throw new RouterError('invalid-argument', 'lazyView() needs a default export.');
    },
    {code: true},
  );
  return observer(function LazyView(props: TProps): ReactNode {
    const {status, error} = code;
    if (status === 'failed') throw error;
    return View ? <View {...props} /> : null;
  });
}
