import type {ReactNode} from 'react';
import {Page} from '../components/page.js';
import {route, router} from '../routes.js';
import {session} from '../session.js';
import {useSubmit} from '../use-submit.js';

async function signIn(): Promise<void> {
  const {returnTo} = route.signIn.$params;
  await session.start();
  // This page's guard now sends the user on.
  await router.$setUser(session.user);
  // Opening the sidebar here gives this page a second entry.
  await route.signIn.$removeEntries({returnTo});
}

export function SignInPage(): ReactNode {
  const {status, onSubmit} = useSubmit(signIn);
  return (
    <Page title="Sign in">
      <p className="lead">Billing is for staff. This is a demo, so no password is needed.</p>
      {status === 'failed' && (
        <p className="notice" role="alert">
          Not signed in: the server did not answer.
        </p>
      )}
      <button className="button primary" onClick={onSubmit}>
        {status === 'sending' ? 'Signing in…' : 'Sign in and continue'}
      </button>
    </Page>
  );
}
