import {observer} from 'mobx-react';
import type {ReactNode} from 'react';
import type {Order} from '../data/orders.js';
import {order} from '../routes.js';
import {LoadFailure} from './load-failure.js';

/** Renders the loaded order, or says why there is none. */
export const WithOrder = observer(function WithOrder(props: {
  children: (order: Order) => ReactNode;
}) {
  if (order.status === 'failed') return <LoadFailure loader={order} />;
  if (order.value) return props.children(order.value);
  return (
    <p className="card empty">{order.value === null ? 'There is no such order.' : 'Loading…'}</p>
  );
});
