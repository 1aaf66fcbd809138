import {observer} from 'mobx-react';
import type {ReactNode} from 'react';
import {totalOf, type OrderLine} from '../data/orders.js';
import type {Product} from '../data/products.js';
import {formatPrice} from '../format.js';

interface LineTableProps {
  lines: OrderLine[];
  renderName?: (product: Product) => ReactNode;
}

/** The products of an order, an invoice or the cart. */
export const LineTable = observer(function LineTable({lines, renderName}: LineTableProps) {
  return (
    <table className="card">
      <thead>
        <tr>
          <th>Product</th>
          <th className="number">Quantity</th>
          <th className="number">Amount</th>
        </tr>
      </thead>
      <tbody>
        {lines.map(({product, quantity}) => (
          <tr key={product.sku}>
            <th scope="row">{renderName?.(product) ?? product.name}</th>
            <td className="number">{quantity}</td>
            <td className="number">{formatPrice(product.price * quantity)}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" colSpan={2}>
            Total
          </th>
          <td className="number">{formatPrice(totalOf(lines))}</td>
        </tr>
      </tfoot>
    </table>
  );
});
