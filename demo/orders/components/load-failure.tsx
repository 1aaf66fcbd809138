import type {ReactNode} from 'react';

/** Stands in for data that is missing, with a way to try again. */
export function LoadFailure({loader}: {loader: {reload(): unknown}}): ReactNode {
  return (
    <div className="notice" role="alert">
      <p>
        <strong>The server did not answer.</strong> Turn Offline off, then try again.
      </p>
      <button className="button" onClick={() => loader.reload()}>
        Try again
      </button>
    </div>
  );
}
