import {observer} from 'mobx-react';
import type {ReactNode} from 'react';
import {Link} from 'snapback-router/react';
import {LoadFailure} from '../components/load-failure.js';
import {OrderFilters} from '../components/order-filters.js';
import {OrderTable} from '../components/order-table.js';
import {Page} from '../components/page.js';
import type {OrderPage} from '../data/api.js';
import {orderList, route} from '../routes.js';

export const OrderListPage = observer(function OrderListPage() {
  const {status, value} = orderList;
  return (
    <Page title="Orders" actions={value && <Pager {...value} />}>
      <OrderFilters />
      {status === 'failed' ? (
        <LoadFailure loader={orderList} />
      ) : (
        value && <OrderTable orders={value.orders} />
      )}
    </Page>
  );
});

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
