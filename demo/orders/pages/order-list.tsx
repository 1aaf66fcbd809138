import {observer} from 'mobx-react';
import type {ReactNode} from 'react';
import {Link} from 'snapback-router/react';
import {Loaded} from '../components/loaded.js';
import {OrderFilters} from '../components/order-filters.js';
import {OrderTable} from '../components/order-table.js';
import {Page} from '../components/page.js';
import type {OrderPage} from '../data/api.js';
import {orderList, route} from '../routes.js';

export const OrderListPage = observer(function OrderListPage() {
  return (
    <Page title="Orders" actions={orderList.value && <Pager {...orderList.value} />}>
      <OrderFilters />
      <Loaded handle={orderList}>
        {({orders}) => <OrderTable orders={orders} renderLink={linkToOrder} />}
      </Loaded>
    </Page>
  );
});

function linkToOrder(id: number): ReactNode {
  return (
    <Link to={route.orders.id} params={{id}}>
      Order {id}
    </Link>
  );
}

function Pager({page, pages, count}: OrderPage): ReactNode {
  return (
    <nav className="pager" aria-label="Pages">
      <span>{count} found</span>
      {Array.from({length: pages}, (_, index) => index + 1).map(number => (
        <Link
          key={number}
          to={route.orders}
          params={{page: number}}
          aria-label={`Page ${number}`}
          aria-current={number === page}
          preload
        >
          {number}
        </Link>
      ))}
    </nav>
  );
}
