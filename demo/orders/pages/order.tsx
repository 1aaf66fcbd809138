import {observer} from 'mobx-react';
import type {ReactNode} from 'react';
import {Link} from 'snapback-router/react';
import {Page} from '../components/page.js';
import {WithOrder} from '../components/with-order.js';
import type {Order} from '../data/orders.js';
import {formatPrice} from '../format.js';
import {order, route, sidebar} from '../routes.js';

export const OrderPage = observer(function OrderPage() {
  const edit = (
    <Link className="button primary" to={route.orders.id.edit}>
      Edit
    </Link>
  );
  return (
    <Page
      title={`Order ${route.orders.id.$params.id}`}
      parent={<Link to={route.orders}>All orders</Link>}
      actions={order.value && edit}
    >
      <WithOrder>{order => <OrderDetails {...order} />}</WithOrder>
    </Page>
  );
});

function OrderDetails({status, total, note, lines}: Order): ReactNode {
  return (
    <>
      <dl className="card facts">
        <div>
          <dt>Status</dt>
          <dd>
            <span className={`badge ${status}`}>{status}</span>
          </dd>
        </div>
        <div>
          <dt>Total</dt>
          <dd>{formatPrice(total)}</dd>
        </div>
        <div>
          <dt>Note</dt>
          <dd>{note || 'None'}</dd>
        </div>
      </dl>
      <table className="card">
        <thead>
          <tr>
            <th>Product</th>
            <th className="number">Quantity</th>
            <th className="number">Amount</th>
          </tr>
        </thead>
        <tbody>
          {lines.map(({product: {sku, name, price}, quantity}) => (
            <tr key={sku}>
              <th scope="row">
                <Link to={sidebar.products.sku} params={{sku}}>
                  {name}
                </Link>
              </th>
              <td className="number">{quantity}</td>
              <td className="number">{formatPrice(price * quantity)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
