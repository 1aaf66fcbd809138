import {observer} from 'mobx-react';
import {useState, type SyntheticEvent} from 'react';
import {Link, useBlocker} from 'snapback-router/react';
import {LeaveDialog} from '../components/leave-dialog.js';
import {Page} from '../components/page.js';
import {WithOrder} from '../components/with-order.js';
import {STATUSES, type Order, type Status} from '../data/orders.js';
import {Draft} from '../draft.js';
import {order, orderList, route} from '../routes.js';

export const EditOrderPage = observer(function EditOrderPage() {
  const {id} = route.orders.id.$params;
  return (
    <Page title={`Edit order ${id}`} parent={<Link to={route.orders.id}>Order {id}</Link>}>
      <WithOrder>{order => <OrderForm key={order.id} initial={order} />}</WithOrder>
    </Page>
  );
});

const OrderForm = observer(function OrderForm({initial}: {initial: Order}) {
  const [draft] = useState(() => new Draft(initial));
  // This covers links, Back, Forward and jumps. Reload and close get the browser's own prompt.
  const blocker = useBlocker(route.orders.id.edit, () => draft.dirty);

  async function submit(event: SyntheticEvent): Promise<void> {
    event.preventDefault();
    if (!(await draft.save())) return;
    // The user may have left while it saved.
    if (route.orders.id.edit.$isActive({id: initial.id})) await route.orders.id.$push();
    order.reload();
    orderList.reload();
  }

  return (
    <>
      <form className="card form" onSubmit={submit}>
        <label>
          Status
          <select
            value={draft.values.status}
            onChange={event => draft.change({status: event.target.value as Status})}
          >
            {STATUSES.map(status => (
              <option key={status}>{status}</option>
            ))}
          </select>
        </label>
        <label>
          Note
          <textarea
            rows={4}
            value={draft.values.note}
            onChange={event => draft.change({note: event.target.value})}
          />
        </label>
        {draft.status === 'failed' && (
          <p className="notice" role="alert">
            Not saved: the server did not answer.
          </p>
        )}
        <div className="actions">
          {draft.dirty && <span className="unsaved">Unsaved changes</span>}
          <Link className="button" to={route.orders.id}>
            Cancel
          </Link>
          <button className="button primary">
            {draft.status === 'saving' ? 'Saving…' : 'Save'}
          </button>
        </div>
      </form>
      {blocker.blocked && (
        <LeaveDialog onStay={() => blocker.stay()} onLeave={() => blocker.proceed()} />
      )}
    </>
  );
});
