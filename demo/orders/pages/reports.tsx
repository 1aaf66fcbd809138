import type {ReactNode} from 'react';
import {Page} from '../components/page.js';
import {ORDERS} from '../data/orders.js';
import {PRODUCTS} from '../data/products.js';
import {formatPrice} from '../format.js';

const LINES = ORDERS.flatMap(order => order.lines);

const SALES = PRODUCTS.map(product => {
  const sold = LINES.filter(line => line.product === product);
  const revenue = sold.reduce((sum, {quantity}) => sum + quantity * product.price, 0);
  return {name: product.name, revenue};
}).sort((a, b) => b.revenue - a.revenue);

export default function ReportsPage(): ReactNode {
  return (
    <Page title="Reports">
      <p className="lead">Revenue by product. This page’s code was fetched on your first visit.</p>
      <ul className="card chart">
        {SALES.map(({name, revenue}) => (
          <li key={name}>
            <span>{name}</span>
            <span className="number">{formatPrice(revenue)}</span>
            <span className="bar" style={{width: `${(100 * revenue) / SALES[0]!.revenue}%`}} />
          </li>
        ))}
      </ul>
    </Page>
  );
}
