import {observer} from 'mobx-react';
import {OrderTable} from '../components/order-table.js';
import {Page} from '../components/page.js';
import {route} from '../routes.js';
import {session} from '../session.js';

function signOut(): void {
  session.setSignedIn(false);
  route.home.$push();
}

export const BillingPage = observer(function BillingPage() {
  return (
    <Page
      title="Billing"
      actions={
        <button className="button" onClick={signOut}>
          Sign out
        </button>
      }
    >
      <p className="lead">The oldest unpaid orders, fetched by this route’s service.</p>
      <OrderTable orders={route.billing.unpaid} />
    </Page>
  );
});
