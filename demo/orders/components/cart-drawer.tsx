import {observer} from 'mobx-react';
import {useState} from 'react';
import {Link, useLayer} from 'snapback-router/react';
import {cart} from '../cart.js';
import {route, router} from '../routes.js';
import {Dialog} from './dialog.js';
import {LineTable} from './line-table.js';

export const CartButton = observer(function CartButton() {
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);
  // Back closes the drawer. So does following a link, which leaves no entry of the drawer behind.
  useLayer(router, open, close);

  return (
    <>
      <button className="button cart" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        Cart <span className="count">{cart.count}</span>
      </button>
      {open && <CartDrawer onClose={close} />}
    </>
  );
});

const CartDrawer = observer(function CartDrawer({onClose}: {onClose: () => void}) {
  function empty(): void {
    cart.clear();
    onClose();
    // Steps that the user has left behind go too, or Back would find them with nothing to order.
    route.checkout.$removeEntries({}, {to: route.checkout.$matched ? route.products : undefined});
  }

  return (
    <Dialog title="Your cart" className="drawer" dismissible onClose={onClose}>
      {cart.count === 0 ? (
        <p>
          It is empty. Press your browser’s Back button: this drawer closes, and the page stays.
        </p>
      ) : (
        <>
          <LineTable lines={cart.lines} />
          <div className="actions">
            <button className="button" disabled={cart.isOrdering} onClick={empty}>
              Empty the cart
            </button>
            {!route.checkout.$matched && (
              <Link className="button primary" to={route.checkout.delivery}>
                Check out
              </Link>
            )}
          </div>
        </>
      )}
    </Dialog>
  );
});
