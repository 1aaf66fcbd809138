import {observer} from 'mobx-react';
import type {ReactNode} from 'react';
import {Link} from 'snapback-router/react';
import {BackLink} from '../components/back-link.js';
import {LineTable} from '../components/line-table.js';
import {Loaded} from '../components/loaded.js';
import {OrderTable} from '../components/order-table.js';
import {Page} from '../components/page.js';
import {invoice, route, router, unpaid} from '../routes.js';
import {session} from '../session.js';

function signOut(): void {
  void router.$signOut({run: () => session.end(), remove: route.billing, to: route.signIn});
}

const signOutButton = (
  <button className="button" onClick={signOut}>
    Sign out
  </button>
);

export function BillingPage(): ReactNode {
  return (
    <Page title="Billing" actions={signOutButton}>
      <p className="lead">
        The oldest unpaid orders. Open a few invoices, then sign out and watch them leave the
        history.
      </p>
      <Loaded handle={unpaid}>
        {orders => <OrderTable orders={orders} renderLink={linkToInvoice} />}
      </Loaded>
    </Page>
  );
}

function linkToInvoice(id: number): ReactNode {
  return (
    <Link to={route.billing.id} params={{id}}>
      Invoice {id}
    </Link>
  );
}

export const InvoicePage = observer(function InvoicePage() {
  return (
    <Page
      title={`Invoice ${route.billing.id.$params.id}`}
      parent={<BackLink to={route.billing}>All invoices</BackLink>}
      actions={signOutButton}
    >
      <Loaded handle={invoice}>{({lines}) => <LineTable lines={lines} />}</Loaded>
    </Page>
  );
});
