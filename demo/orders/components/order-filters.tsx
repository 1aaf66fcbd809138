import {observer} from 'mobx-react';
import {useState} from 'react';
import {Link} from 'snapback-router/react';
import {STATUSES} from '../data/orders.js';
import {route} from '../routes.js';

/** The filters live in the URL, so they survive a reload and can be shared. */
export const OrderFilters = observer(function OrderFilters() {
  const {status: current, q = ''} = route.orders.$params;
  // The URL changes only once the results are in, and the field cannot wait for that.
  const [typed, setTyped] = useState<string>();

  async function search(text: string): Promise<void> {
    setTyped(text);
    await route.orders.$replace({q: text || undefined, page: 1});
    setTyped(latest => (latest === text ? undefined : latest));
  }

  return (
    <div className="filters">
      <nav className="tabs" aria-label="Status">
        {[undefined, ...STATUSES].map(status => (
          <Link
            key={status ?? 'all'}
            to={route.orders}
            params={{status, page: 1}}
            aria-current={status === current}
          >
            {status ?? 'all'}
          </Link>
        ))}
      </nav>
      <input
        type="search"
        aria-label="Search by product"
        placeholder="Search by product"
        value={typed ?? q}
        onChange={event => search(event.target.value)}
      />
    </div>
  );
});
