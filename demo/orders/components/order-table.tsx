import type {ReactNode} from 'react';
import {totalOf, type Order} from '../data/orders.js';
import {formatPrice} from '../format.js';

interface OrderTableProps {
  orders: Order[];
  renderLink: (id: number) => ReactNode;
}

export function OrderTable({orders, renderLink}: OrderTableProps): ReactNode {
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
        {orders.map(({id, lines, status}) => (
          <tr key={id}>
            <th scope="row">{renderLink(id)}</th>
            <td className="wide-only summary">{lines.map(line => line.product.name).join(', ')}</td>
            <td>
              <span className={`badge ${status}`}>{status}</span>
            </td>
            <td className="number">{formatPrice(totalOf(lines))}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
