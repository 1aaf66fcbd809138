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

/** Takes the form out of the history, so that Back does not reopen it. */
function closeForm(id: number, to?: typeof route.orders.id): Promise<unknown> {
  return route.orders.id.edit.$removeEntries({id}, {to});
}

function OrderForm({saved}: {saved: Order}): ReactNode {
  // The form holds and sends only what was changed. A copy of the order could grow stale, and
  // saving that would undo a newer edit.
  const [changes, setChanges] = useState<OrderChanges>({});
  const {status, note} = {...saved, ...changes};
  const isDirty = status !== saved.status || note !== saved.note;
  // This covers links, Back, Forward and jumps. Reload and close get the browser's own prompt.
  const blocker = useBlocker(route.orders.id.edit, isDirty);

  const submission = useSubmit(async () => {
    if (isDirty) {
      await saveOrder(saved.id, changes);
      // This also drops the pages of the list that were cached or preloaded with the old order.
      await router.$reload();
      blocker.proceed();
    }
    // A user who is on the way to another page still gets there.
    const isHere = route.orders.id.edit.$next.$isActive({id: saved.id});
    await closeForm(saved.id, isHere ? route.orders.id : undefined);
  });
  const isSaving = submission.status === 'sending';

  return (
    <>
      <form className="card form" onSubmit={submission.onSubmit}>
        <fieldset disabled={isSaving}>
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
          <button
            type="button"
            className="button"
            disabled={isSaving}
            onClick={() => closeForm(saved.id, route.orders.id)}
          >
            Cancel
          </button>
          <button className="button primary">{isSaving ? 'Saving…' : 'Save'}</button>
        </div>
      </form>
      {/* What has been sent cannot be discarded. A move waits for the save, and asks if it fails. */}
      {blocker.blocked && !isSaving && (
        <LeaveDialog onStay={blocker.stay} onLeave={blocker.proceed} />
      )}
    </>
  );
}
