import type {ReactNode} from 'react';
import {Page} from '../components/page.js';
import {route, router} from '../routes.js';
import {session} from '../session.js';

function signIn(): void {
  session.setSignedIn(true);
  // Anyone can write `returnTo`, and `$resolve` accepts only addresses in the app.
  const wanted = router.$resolve(route.signIn.$params.returnTo ?? '/');
  // Replacing keeps this page out of the way of Back, and `$scratch` leaves `returnTo` behind.
  router
    .$scratch()
    .$(wanted?.ref ?? '/')
    .$replace();
}

export function SignInPage(): ReactNode {
  return (
    <Page title="Sign in">
      <p className="lead">That page is for staff. This is a demo, so no password is needed.</p>
      <button className="button primary" onClick={signIn}>
        Sign in and continue
      </button>
    </Page>
  );
}
