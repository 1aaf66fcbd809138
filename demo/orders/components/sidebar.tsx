import type {ReactNode} from 'react';
import {Link, Route} from 'snapback-router/react';
import {PRODUCTS} from '../data/products.js';
import {formatPrice} from '../format.js';
import {router, sidebar} from '../routes.js';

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
          <p>Turn on Offline to see a page fail to load, and recover.</p>
        </Panel>
      </Route>
      <Route match={sidebar.products.sku}>
        {match => <ProductPanel sku={match.$params.sku} />}
      </Route>
    </>
  );
}

function ProductPanel({sku}: {sku: string}): ReactNode {
  const product = PRODUCTS.find(product => product.sku === sku);
  if (!product) return <Panel title="No such product" />;
  return (
    <Panel title={product.name}>
      <p>{product.description}</p>
      <dl className="facts">
        <div>
          <dt>Price</dt>
          <dd>{formatPrice(product.price)}</dd>
        </div>
        <div>
          <dt>In stock</dt>
          <dd>{product.stock}</dd>
        </div>
      </dl>
    </Panel>
  );
}

function Panel({title, children}: {title: string; children?: ReactNode}): ReactNode {
  return (
    <aside className="card sidebar" aria-label={title}>
      <header>
        <h2>{title}</h2>
        <Link to={router.$().$leave('sidebar')}>Close</Link>
      </header>
      {children}
    </aside>
  );
}
