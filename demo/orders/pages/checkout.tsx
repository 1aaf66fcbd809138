import {observer} from 'mobx-react';
import type {SyntheticEvent} from 'react';
import {Link} from 'snapback-router/react';
import {cart} from '../cart.js';
import {BackLink} from '../components/back-link.js';
import {LineTable} from '../components/line-table.js';
import {Page} from '../components/page.js';
import {tell} from '../components/status.js';
import {route, router} from '../routes.js';

// Each step is an entry, so Back works within the checkout. Both ways out remove them all.

function cancel(): void {
  route.checkout.$removeEntries({}, {to: route.products});
}

async function placeOrder(event: SyntheticEvent): Promise<void> {
  event.preventDefault();
  if (cart.isOrdering || cart.count === 0) return;
  tell('');
  const order = await cart.order();
  if (!order) return tell('Not ordered: the server did not answer.');

  router.$reload();
  // A user who has left meanwhile, or is on the way out, is told and not pulled back.
  const isHere = route.checkout.$next.$matched;
  if (!isHere) tell(`Order ${order.id} is placed.`);
  const to = isHere ? router.$(route.thanks.id, {id: order.id}) : undefined;
  await route.checkout.$removeEntries({}, {to});
}

export const DeliveryPage = observer(function DeliveryPage() {
  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    route.checkout.review.$push();
  }

  return (
    <Page title="Delivery" actions={<span className="footnote">Step 1 of 2</span>}>
      <form className="card form" onSubmit={submit}>
        <label>
          Address
          <input
            type="text"
            required
            pattern=".*\S.*"
            title="More than spaces"
            readOnly={cart.isOrdering}
            placeholder="Any text will do"
            value={cart.address}
            onChange={event => cart.setAddress(event.target.value)}
          />
        </label>
        <StepActions next="Continue" />
      </form>
    </Page>
  );
});

export const ReviewPage = observer(function ReviewPage() {
  return (
    <Page
      title="Review your order"
      parent={<BackLink to={route.checkout.delivery}>Delivery</BackLink>}
      actions={<span className="footnote">Step 2 of 2</span>}
    >
      <p className="lead">Deliver to {cart.address}</p>
      <form className="form" onSubmit={placeOrder}>
        <LineTable lines={cart.lines} />
        <StepActions next="Place order" />
      </form>
    </Page>
  );
});

/** An order that has been sent cannot be called back, so Cancel does not pretend to. */
const StepActions = observer(function StepActions({next}: {next: string}) {
  return (
    <div className="actions">
      <button type="button" className="button" disabled={cart.isOrdering} onClick={cancel}>
        Cancel
      </button>
      <button className="button primary">{cart.isOrdering ? 'Ordering…' : next}</button>
    </div>
  );
});

export const ThanksPage = observer(function ThanksPage() {
  const {id} = route.thanks.id.$params;
  return (
    <Page title="Thank you">
      <p className="lead">
        Your order is placed, and the checkout has left the history. Back takes you to where you
        were before it, so nothing can be ordered twice.
      </p>
      <Link className="button primary" to={route.orders.id} params={{id}}>
        Open order {id}
      </Link>
    </Page>
  );
});
