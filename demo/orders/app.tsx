import type {ReactNode} from 'react';
import {Route, lazyView} from 'snapback-router/react';
import {ErrorBoundary} from './components/error-boundary.js';
import {NavigationStatus} from './components/navigation-status.js';
import {Sidebar} from './components/sidebar.js';
import {TopBar} from './components/top-bar.js';
import {BillingPage} from './pages/billing.js';
import {EditOrderPage} from './pages/edit-order.js';
import {HomePage} from './pages/home.js';
import {NotFoundPage} from './pages/not-found.js';
import {OrderListPage} from './pages/order-list.js';
import {OrderPage} from './pages/order.js';
import {SignInPage} from './pages/sign-in.js';
import {route} from './routes.js';

const ReportsPage = lazyView(route.reports, () => import('./pages/reports.js'));

export function App(): ReactNode {
  return (
    <>
      <TopBar />
      <NavigationStatus />
      <div className="columns">
        <main>
          <Route match={route.home} component={HomePage} />
          <Route match={route.orders} exact component={OrderListPage} />
          <Route match={route.orders.id} exact component={OrderPage} />
          <Route match={route.orders.id.edit} component={EditOrderPage} />
          <Route match={route.reports}>
            <ErrorBoundary>
              <ReportsPage />
            </ErrorBoundary>
          </Route>
          <Route match={route.billing} component={BillingPage} />
          <Route match={route.signIn} component={SignInPage} />
          <Route match={route.notFound} component={NotFoundPage} />
        </main>
        <Sidebar />
      </div>
    </>
  );
}
