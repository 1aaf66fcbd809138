import {observer} from 'mobx-react';
import {backTo} from 'snapback-router';
import {findProduct} from '../data/products.js';
import {history} from '../history.js';
import {modal, router} from '../routes.js';
import {Dialog} from './dialog.js';
import {ProductDetails} from './product-details.js';

/** Does what Back does, so that looking at ten products does not add twenty entries. */
function close(): void {
  const pageBelow = router.$().$leave('modal').$ref();
  backTo(history, ({ref}) => ref === pageBelow, pageBelow);
}

export const ProductModal = observer(function ProductModal() {
  const product = findProduct(modal.sku.$params.sku);
  return (
    <Dialog title={product?.name ?? 'No such product'} dismissible onClose={close}>
      {product && <ProductDetails product={product} />}
    </Dialog>
  );
});
