import type {ReactNode} from 'react';
import {Page} from '../components/page.js';

/** Stands in for a page whose code could not be fetched. */
export function LoadFailedPage({retry}: {retry: () => void}): ReactNode {
  return (
    <Page title="This page did not load">
      <p className="lead">Check your connection. If it still does not load, reload the app.</p>
      <button className="button" onClick={retry}>
        Try again
      </button>
    </Page>
  );
}
