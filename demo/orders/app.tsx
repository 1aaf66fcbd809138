import type {ReactNode} from 'react';
import {Route, lazyView} from 'snapback-router/react';
import {ProductModal} from './components/product-modal.js';
import {Sidebar} from './components/sidebar.js';
import {Status} from './components/status.js';
import {TopBar} from './components/top-bar.js';
import {BillingPage, InvoicePage} from './pages/billing.js';
import {DeliveryPage, ReviewPage, ThanksPage} from './pages/checkout.js';
import {EditOrderPage} from './pages/edit-order.js';
import {HomePage} from './pages/home.js';
import {LoadFailedPage} from './pages/load-failed.js';
import {NotFoundPage} from './pages/not-found.js';
import {OrderListPage} from './pages/order-list.js';
import {OrderPage} from './pages/order.js';
import {ProductListPage, ProductPage} from './pages/products.js';
import {SignInPage} from './pages/sign-in.js';
import {modal, route} from './routes.js';

const ReportsPage = lazyView(route.reports, () => import('./pages/reports.js'));

export function App(): ReactNode {
  return (
    <>
      <TopBar />
      <Status />
      <div className="columns">
        <main>
          <Route match={route.home} component={HomePage} />
          <Route match={route.orders} exact component={OrderListPage} />
          <Route match={route.orders.id} exact component={OrderPage} />
          <Route match={route.orders.id.edit} component={EditOrderPage} />
          <Route match={route.products} exact component={ProductListPage} />
          <Route match={route.products.sku} component={ProductPage} />
          <Route match={route.checkout.delivery} component={DeliveryPage} />
          <Route match={route.checkout.review} component={ReviewPage} />
          <Route match={route.thanks.id} component={ThanksPage} />
          <Route match={route.reports} error={(_error, retry) => <LoadFailedPage retry={retry} />}>
            <ReportsPage />
          </Route>
          <Route match={route.billing} exact component={BillingPage} />
          <Route match={route.billing.id} component={InvoicePage} />
          <Route match={route.signIn} component={SignInPage} />
          <Route match={route.notFound} component={NotFoundPage} />
        </main>
        <Sidebar />
      </div>
      <Route match={modal.sku} component={ProductModal} />
    </>
  );
}
