import type {ReactNode} from 'react';
import {Link} from 'snapback-router/react';
import {Page} from '../components/page.js';
import {route} from '../routes.js';

export function NotFoundPage(): ReactNode {
  return (
    <Page title="Page not found">
      <p className="lead">Nothing lives at this address.</p>
      <Link className="button primary" to={route.orders}>
        See all orders
      </Link>
    </Page>
  );
}
