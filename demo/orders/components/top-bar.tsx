import {action, type IObservableValue} from 'mobx';
import {observer} from 'mobx-react';
import type {ReactNode} from 'react';
import {Link, NavLink} from 'snapback-router/react';
import {offline, slow} from '../data/network.js';
import {route, sidebar} from '../routes.js';
import {CartButton} from './cart-drawer.js';

export function TopBar(): ReactNode {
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
      <div className="switches">
        <Switch label="Slow server" value={slow} />
        <Switch label="Offline" value={offline} />
      </div>
      <CartButton />
    </header>
  );
}

interface SwitchProps {
  label: string;
  value: IObservableValue<boolean>;
}

const Switch = observer(function Switch({label, value}: SwitchProps) {
  const toggle = action(() => value.set(!value.get()));
  return (
    <label className="switch">
      <input type="checkbox" role="switch" checked={value.get()} onChange={toggle} />
      {label}
    </label>
  );
});
