import {observer} from 'mobx-react';
import type {ReactNode} from 'react';
import {Link} from 'snapback-router/react';
import {BackLink} from '../components/back-link.js';
import {LineTable} from '../components/line-table.js';
import {Loaded} from '../components/loaded.js';
import {Page} from '../components/page.js';
import type {Order} from '../data/orders.js';
import type {Product} from '../data/products.js';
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
      parent={<BackLink to={route.orders}>All orders</BackLink>}
      actions={order.value && edit}
    >
      <Loaded handle={order}>{value => <OrderDetails {...value} />}</Loaded>
    </Page>
  );
});

function OrderDetails({status, note, lines}: Order): ReactNode {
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
          <dt>Note</dt>
          <dd className="note">{note || 'None'}</dd>
        </div>
      </dl>
      <LineTable lines={lines} renderName={linkToProduct} />
    </>
  );
}

function linkToProduct({sku, name}: Product): ReactNode {
  return (
    <Link to={sidebar.products.sku} params={{sku}}>
      {name}
    </Link>
  );
}
