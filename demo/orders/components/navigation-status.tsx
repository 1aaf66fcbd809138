import {observer} from 'mobx-react';
import {router} from '../routes.js';

/** A bar while a navigation is under way, and a notice if it fails. */
export const NavigationStatus = observer(function NavigationStatus() {
  if (router.$pending)
    return <div className="pending-bar" role="progressbar" aria-label="Loading" />;
  if (!router.$error) return null;
  return (
    <div className="notice toast" role="alert">
      <p>
        Could not open <code>{router.$error.transition.to.pathname}</code>.
      </p>
      <button className="button" onClick={() => router.$clearError()}>
        Dismiss
      </button>
    </div>
  );
});
