import type {ReactNode} from 'react';
import {Page} from '../components/page.js';

export function NotFoundPage(): ReactNode {
  return (
    <Page title="Not found">
      <p className="hint">There is nothing at this address.</p>
    </Page>
  );
}
