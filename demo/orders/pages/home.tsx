import type {ReactNode} from 'react';
import {Link} from 'snapback-router/react';
import {Page} from '../components/page.js';
import {route} from '../routes.js';

export function HomePage(): ReactNode {
  return (
    <Page title="A Back button that can take no for an answer">
      <p className="lead">
        This small orders app runs on snapback-router. When it refuses a move, the tab’s history is
        left exactly as it was.
      </p>

      <section className="card try">
        <ol>
          <li>Open an order and edit its note.</li>
          <li>Press your browser’s Back button.</li>
          <li>Choose Keep editing, and watch the history stack snap back.</li>
        </ol>
        <Link className="button primary" to={route.orders.id} params={{id: 1}}>
          Open order 1
        </Link>
      </section>

      <h2>More to try</h2>
      <div className="tiles">
        <Link to={route.orders} params={{status: 'shipped', page: 2}}>
          <strong>State in the URL</strong> Typed filters and pages. Back returns to where you
          scrolled.
        </Link>
        <Link to={route.billing}>
          <strong>Behind a sign-in</strong> A redirect that leaves no entry, and returns afterwards.
        </Link>
        <Link to={route.reports}>
          <strong>Lazy code</strong> Fetched before the page changes, so nothing flashes.
        </Link>
        <Link to={route.notFound} params={{notFound: 'no/such/page'}}>
          <strong>Not found</strong> The route that takes whatever is left.
        </Link>
      </div>

      <h2>The engine alone</h2>
      <div className="tiles">
        <a href="/plain/">
          <strong>Plain DOM</strong> No framework, in hash mode.
        </a>
        <a href="/vue/">
          <strong>Vue</strong> No MobX, under a path prefix.
        </a>
      </div>
    </Page>
  );
}
