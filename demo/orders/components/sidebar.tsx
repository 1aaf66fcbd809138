import type {ReactNode} from 'react';
import {Link, Route} from 'snapback-router/react';
import {findProduct} from '../data/products.js';
import {borrowFocus} from '../focus.js';
import {router, sidebar} from '../routes.js';
import {ProductDetails} from './product-details.js';

/** A parallel route: it has its own place in the URL, and stays open as the page changes. */
export function Sidebar(): ReactNode {
  return (
    <>
      <Route match={sidebar.help}>
        <Panel title="Help">
          <p>
            This sidebar is a parallel route. It is in the address, so it survives a reload, and it
            stays open as you move between pages.
          </p>
          <p>
            Turn on Slow server to act while a page loads, or Offline to see it fail, and recover.
          </p>
        </Panel>
      </Route>
      <Route match={sidebar.products.sku}>
        {({$params: {sku}}) => <ProductPanel key={sku} sku={sku} />}
      </Route>
    </>
  );
}

function ProductPanel({sku}: {sku: string}): ReactNode {
  const product = findProduct(sku);
  return (
    <Panel title={product?.name ?? 'No such product'}>
      {product && <ProductDetails product={product} />}
    </Panel>
  );
}

function Panel({title, children}: {title: string; children: ReactNode}): ReactNode {
  return (
    <aside className="card sidebar" aria-label={title} tabIndex={-1} ref={borrowFocus}>
      <header>
        <h2>{title}</h2>
        <Link to={router.$().$leave('sidebar')}>Close</Link>
      </header>
      {children}
    </aside>
  );
}
