import type {ReactNode} from 'react';
import {Page} from '../components/page.js';
import {pageAfterSignIn, route} from '../routes.js';
import {session} from '../session.js';

function signIn(): void {
  session.setSignedIn(true);
  // A replace would not do: opening the sidebar here gives this page a second entry.
  route.signIn.$removeEntries({}, {to: pageAfterSignIn(route.signIn.$params.returnTo)});
}

export function SignInPage(): ReactNode {
  return (
    <Page title="Sign in">
      <p className="lead">Billing is for staff. This is a demo, so no password is needed.</p>
      <button className="button primary" onClick={signIn}>
        Sign in and continue
      </button>
    </Page>
  );
}
