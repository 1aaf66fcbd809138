import type {ReactNode} from 'react';
import {Loaded} from '../components/loaded.js';
import {Page} from '../components/page.js';
import type {ProductSales} from '../data/api.js';
import {formatPrice} from '../format.js';
import {sales} from '../routes.js';

export default function ReportsPage(): ReactNode {
  return (
    <Page title="Reports">
      <p className="lead">
        Revenue by product. The page waits for its code on your first visit, but not for its
        figures.
      </p>
      <Loaded handle={sales}>{products => <Chart products={products} />}</Loaded>
    </Page>
  );
}

function Chart({products}: {products: ProductSales[]}): ReactNode {
  const highest = Math.max(...products.map(({revenue}) => revenue));
  return (
    <ul className="card chart">
      {products.map(({name, revenue}) => (
        <li key={name}>
          <span>{name}</span>
          <span className="number">{formatPrice(revenue)}</span>
          <span className="bar" style={{width: `${(100 * revenue) / highest}%`}} />
        </li>
      ))}
    </ul>
  );
}
