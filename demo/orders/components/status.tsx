import {action, observable} from 'mobx';
import {observer} from 'mobx-react';
import {focusHeading} from '../focus.js';
import {router} from '../routes.js';

const news = observable.box('');

/** Tells the user, on whatever page, how something has ended. `''` takes it back. */
export const tell = action((text: string) => news.set(text));

function dismiss(): void {
  focusHeading();
  tell('');
  router.$clearError();
}

/** A bar while a navigation is under way, and a notice for news or a failed navigation. */
export const Status = observer(function Status() {
  const failed = router.$error?.transition.to.pathname;
  const text = failed ? `Could not open ${failed}.` : news.get();
  return (
    <>
      {router.$pending && <div className="pending-bar" role="progressbar" aria-label="Loading" />}
      {text && (
        <div className="notice toast" role="alert">
          <p>{text}</p>
          <button className="button" onClick={dismiss}>
            Dismiss
          </button>
        </div>
      )}
    </>
  );
});
