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

      <h2>A history that the app can edit</h2>
      <div className="tiles">
        <Link to={route.products}>
          <strong>A product over the list</strong> It has its own address, which works by itself
          after a reload.
        </Link>
        <Link to={route.products.sku} params={{sku: 'lamp'}}>
          <strong>A cart and a checkout</strong> Back closes the cart’s drawer, and a finished
          checkout vanishes.
        </Link>
        <Link to={route.orders} params={{status: 'shipped', page: 2}}>
          <strong>Back to the list</strong> Open an order. “All orders” returns to the list as you
          left it.
        </Link>
        <Link to={route.billing}>
          <strong>Sign in, sign out</strong> Afterwards, neither Back nor Forward shows a private
          address.
        </Link>
      </div>

      <h2>More to try</h2>
      <div className="tiles">
        <Link to={route.reports}>
          <strong>Lazy code</strong> Fetched before the page changes, so nothing flashes.
        </Link>
        <a href="/phone/">
          <strong>A phone app</strong> Each tab of its tab bar has a stack of its own.
        </a>
        <Link to={route.notFound} params={{notFound: 'no/such/page'}}>
          <strong>Not found</strong> The route that takes whatever is left.
        </Link>
      </div>

      <h2>The engine without this router</h2>
      <div className="tiles">
        <a href="/plain/">
          <strong>Plain DOM</strong> No framework, in hash mode.
        </a>
        <a href="/vue/">
          <strong>Vue</strong> Under vue-router, with a path prefix.
        </a>
      </div>

      <p className="footnote">
        There is no real server. The switches above make the pretend one slow, or cut it off. Your
        edits, cart and sign-in last until you close this tab.
      </p>
    </Page>
  );
}
