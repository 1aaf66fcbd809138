import {observer} from 'mobx-react';
import {focusHeading} from '../focus.js';
import {router} from '../routes.js';

function dismiss(): void {
  focusHeading();
  router.$clearError();
}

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
      <button className="button" onClick={dismiss}>
        Dismiss
      </button>
    </div>
  );
});
