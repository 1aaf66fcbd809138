import type {ReactNode} from 'react';
import {Await, type AwaitProps} from 'snapback-router/react';
import {focusHeading} from '../focus.js';

/** `Await`, with this app's way to show waiting, failure and missing data. */
export function Loaded<T>(props: AwaitProps<T>): ReactNode {
  return (
    <Await
      pending={<p className="card empty">Loading…</p>}
      notFound={<p className="card empty">There is no such order.</p>}
      error={(_error, retry) => <LoadFailure retry={retry} />}
      {...props}
    />
  );
}

function LoadFailure({retry}: {retry: () => Promise<void>}): ReactNode {
  function tryAgain(): void {
    focusHeading();
    retry();
  }

  return (
    <div className="notice" role="alert">
      <p>
        <strong>The server did not answer.</strong> Turn Offline off, then try again.
      </p>
      <button className="button" onClick={tryAgain}>
        Try again
      </button>
    </div>
  );
}
