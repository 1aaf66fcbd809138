import {Component, type PropsWithChildren, type ReactNode} from 'react';
import {Page} from './page.js';

/** Catches a page whose code could not be fetched. */
export class ErrorBoundary extends Component<PropsWithChildren, {failed: boolean}> {
  override state = {failed: false};

  static getDerivedStateFromError(): {failed: boolean} {
    return {failed: true};
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <Page title="This page did not load">
        <p className="lead">Check your connection, then reload.</p>
      </Page>
    );
  }
}
