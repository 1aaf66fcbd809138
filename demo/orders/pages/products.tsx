import {observer} from 'mobx-react';
import type {ReactNode} from 'react';
import {Link} from 'snapback-router/react';
import {BackLink} from '../components/back-link.js';
import {Page} from '../components/page.js';
import {ProductDetails} from '../components/product-details.js';
import {PRODUCTS, findProduct} from '../data/products.js';
import {formatPrice} from '../format.js';
import {modal, route} from '../routes.js';

export function ProductListPage(): ReactNode {
  return (
    <Page title="Products">
      <p className="lead">
        A product opens over this list, under its own address. Reload there, or copy the link, and
        you get its own page.
      </p>
      <div className="tiles">
        {PRODUCTS.map(({sku, name, price}) => (
          <Link key={sku} to={modal.sku} params={{sku}} mask={route.products.sku.$({sku})}>
            <strong>{name}</strong> {formatPrice(price)}
          </Link>
        ))}
      </div>
    </Page>
  );
}

export const ProductPage = observer(function ProductPage() {
  const product = findProduct(route.products.sku.$params.sku);
  return (
    <Page
      title={product?.name ?? 'No such product'}
      parent={<BackLink to={route.products}>All products</BackLink>}
    >
      {product && (
        <div className="card">
          <ProductDetails product={product} />
        </div>
      )}
    </Page>
  );
});
