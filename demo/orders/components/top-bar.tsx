import {action} from 'mobx';
import {observer} from 'mobx-react';
import {Link, NavLink} from 'snapback-router/react';
import {offline} from '../data/api.js';
import {route, sidebar} from '../routes.js';
import {CartButton} from './cart-drawer.js';

const toggleOffline = action(() => offline.set(!offline.get()));

export const TopBar = observer(function TopBar() {
  return (
    <header className="top-bar">
      <Link className="brand" to={route.home}>
        Snapback Supply
      </Link>
      <nav aria-label="Main">
        <NavLink to={route.orders}>Orders</NavLink>
        <NavLink to={route.products}>Products</NavLink>
        <NavLink to={route.reports}>Reports</NavLink>
        <NavLink to={route.billing}>Billing</NavLink>
        <NavLink to={sidebar.help} toggle>
          Help
        </NavLink>
      </nav>
      <label className="switch">
        <input type="checkbox" role="switch" checked={offline.get()} onChange={toggleOffline} />
        Offline
      </label>
      <CartButton />
    </header>
  );
});
