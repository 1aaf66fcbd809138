import {observer} from 'mobx-react';
import type {ReactNode, SyntheticEvent} from 'react';
import {Link} from 'snapback-router/react';
import {cart} from '../cart.js';
import {BackLink} from '../components/back-link.js';
import {LineTable} from '../components/line-table.js';
import {Page} from '../components/page.js';
import {createOrder} from '../data/api.js';
import {route, router} from '../routes.js';
import {useSubmit} from '../use-submit.js';

// Each step is an entry, so Back works within the checkout. Both ways out remove them all.

function cancel(): void {
  route.checkout.$removeEntries({}, {to: route.products});
}

async function placeOrder(): Promise<void> {
  const id = await createOrder(cart.lines, cart.address);
  cart.clear();
  router.$reload();
  // A user who has left meanwhile stays where they are.
  const to = route.checkout.$matched ? router.$(route.thanks.id, {id}) : undefined;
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
  const {status, onSubmit} = useSubmit(placeOrder);
  return (
    <Page
      title="Review your order"
      parent={<BackLink to={route.checkout.delivery}>Delivery</BackLink>}
      actions={<span className="footnote">Step 2 of 2</span>}
    >
      <p className="lead">Deliver to {cart.address}</p>
      <form className="form" onSubmit={onSubmit}>
        <LineTable lines={cart.lines} />
        {status === 'failed' && (
          <p className="notice" role="alert">
            Not ordered: the server did not answer.
          </p>
        )}
        <StepActions next={status === 'sending' ? 'Ordering…' : 'Place order'} />
      </form>
    </Page>
  );
});

function StepActions({next}: {next: string}): ReactNode {
  return (
    <div className="actions">
      <button type="button" className="button" onClick={cancel}>
        Cancel
      </button>
      <button className="button primary">{next}</button>
    </div>
  );
}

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
