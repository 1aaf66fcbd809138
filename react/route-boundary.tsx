import {observer} from 'mobx-react';
import {Component, type ReactNode} from 'react';
import type {Place, Router} from '../router/index.js';

interface BoundaryProps {
  router: Router;
  fallback: (error: unknown, retry: () => Promise<void>) => ReactNode;
  children: ReactNode;
}

interface BoundaryState {
  place?: Place | undefined;
  failure?: {error: unknown} | undefined;
}

/** The error boundary of `<Route error>`. Each navigation gives its children another try. */
export const RouteBoundary = /* @__PURE__ */ observer(function RouteBoundary(
  props: BoundaryProps,
): ReactNode {
  return <Catcher {...props} place={props.router.$location} />;
});

class Catcher extends Component<BoundaryProps & Pick<BoundaryState, 'place'>, BoundaryState> {
  override state: BoundaryState = {};

  static getDerivedStateFromError(error: unknown): BoundaryState {
    return {failure: {error}};
  }

  static getDerivedStateFromProps({place}: BoundaryState, state: BoundaryState): BoundaryState {
    return place === state.place ? state : {place, failure: undefined};
  }

  /** Going to the current page again runs the loaders and imports that failed. */
  readonly #retry = async (): Promise<void> => {
    const {router} = this.props;
    await router.$scratch().$(router.$history.ref).$replace({keepScroll: true});
  };

  override render(): ReactNode {
    const {failure} = this.state;
    return failure ? this.props.fallback(failure.error, this.#retry) : this.props.children;
  }
}
