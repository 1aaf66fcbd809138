import type {ReactNode} from 'react';
import {Link} from 'snapback-router/react';
import type {Order} from '../data/orders.js';
import {formatPrice} from '../format.js';
import {route} from '../routes.js';

export function OrderTable({orders}: {orders: Order[]}): ReactNode {
  if (orders.length === 0) return <p className="card empty">No orders match.</p>;
  return (
    <table className="card">
      <thead>
        <tr>
          <th>Order</th>
          <th className="wide-only">Products</th>
          <th>Status</th>
          <th className="number">Total</th>
        </tr>
      </thead>
      <tbody>
        {orders.map(({id, lines, status, total}) => (
          <tr key={id}>
            <th scope="row">
              <Link to={route.orders.id} params={{id}}>
                Order {id}
              </Link>
            </th>
            <td className="wide-only summary">{lines.map(line => line.product.name).join(', ')}</td>
            <td>
              <span className={`badge ${status}`}>{status}</span>
            </td>
            <td className="number">{formatPrice(total)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
