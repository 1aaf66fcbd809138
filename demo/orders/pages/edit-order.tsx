import {observer} from 'mobx-react';
import {useState, type ReactNode} from 'react';
import {Link, useBlocker} from 'snapback-router/react';
import {LeaveDialog} from '../components/leave-dialog.js';
import {Loaded} from '../components/loaded.js';
import {Page} from '../components/page.js';
import {saveOrder} from '../data/api.js';
import {STATUSES, type Order, type OrderChanges} from '../data/orders.js';
import {order, route, router} from '../routes.js';
import {useSubmit} from '../use-submit.js';

export const EditOrderPage = observer(function EditOrderPage() {
  const {id} = route.orders.id.$params;
  return (
    <Page title={`Edit order ${id}`} parent={<Link to={route.orders.id}>Order {id}</Link>}>
      <Loaded handle={order}>{saved => <OrderForm key={saved.id} saved={saved} />}</Loaded>
    </Page>
  );
});

function OrderForm({saved}: {saved: Order}): ReactNode {
  // The form holds and sends only what was changed. A copy of the order could grow stale, and
  // saving that would undo a newer edit.
  const [changes, setChanges] = useState<OrderChanges>({});
  const {status, note} = {...saved, ...changes};
  const isDirty = status !== saved.status || note !== saved.note;
  // This covers links, Back, Forward and jumps. Reload and close get the browser's own prompt.
  const blocker = useBlocker(route.orders.id.edit, isDirty);

  const submission = useSubmit(async () => {
    await saveOrder(saved.id, changes);
    // This also drops the pages of the list that were cached or preloaded with the old order.
    await router.$reload();
    // The user may have set off, or left, while it saved.
    if (router.$pending) blocker.proceed();
    else if (route.orders.id.edit.$isActive({id: saved.id})) await route.orders.id.$push();
  });

  return (
    <>
      <form className="card form" onSubmit={submission.onSubmit}>
        <fieldset disabled={submission.status === 'sending'}>
          <label>
            Status
            <select
              value={status}
              onChange={({target}) =>
                setChanges({...changes, status: STATUSES[target.selectedIndex] ?? status})
              }
            >
              {STATUSES.map(option => (
                <option key={option}>{option}</option>
              ))}
            </select>
          </label>
          <label>
            Note
            <textarea
              rows={4}
              value={note}
              onChange={({target}) => setChanges({...changes, note: target.value})}
            />
          </label>
        </fieldset>
        {submission.status === 'failed' && (
          <p className="notice" role="alert">
            Not saved: the server did not answer.
          </p>
        )}
        <div className="actions">
          {isDirty && <span className="unsaved">Unsaved changes</span>}
          <Link className="button" to={route.orders.id}>
            Cancel
          </Link>
          <button className="button primary">
            {submission.status === 'sending' ? 'Saving…' : 'Save'}
          </button>
        </div>
      </form>
      {blocker.blocked && <LeaveDialog onStay={blocker.stay} onLeave={blocker.proceed} />}
    </>
  );
}
