import {observer} from 'mobx-react';
import {cart} from '../cart.js';
import type {Product} from '../data/products.js';
import {formatPrice} from '../format.js';

/** The same on the product's own page, over the list and in the sidebar. */
export const ProductDetails = observer(function ProductDetails({product}: {product: Product}) {
  const line = cart.lineOf(product);
  return (
    <div className="product">
      <p>{product.description}</p>
      <dl className="facts">
        <div>
          <dt>Price</dt>
          <dd>{formatPrice(product.price)}</dd>
        </div>
        <div>
          <dt>In stock</dt>
          <dd>{cart.stockOf(product)}</dd>
        </div>
      </dl>
      <div className="actions">
        <button
          className="button primary"
          aria-disabled={!cart.canAdd(product)}
          onClick={() => cart.add(product)}
        >
          Add to cart
        </button>
        <output>{line && `${line.quantity} in your cart`}</output>
      </div>
    </div>
  );
});
