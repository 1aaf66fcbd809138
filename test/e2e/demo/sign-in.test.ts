import {until} from '../../support/wait.js';
import {Visitor} from './visitor.js';

describe('demo: signing in and out', () => {
  const visitor = Visitor.forEachTest();

  it('returns to the wanted page, leaves no entry for the detour, and lasts through a reload', async () => {
    await visitor.open('/reports', 'Reports');
    await visitor.follow('Billing', 'Sign in');
    await visitor.hasStack('/reports [/sign-in?returnTo=%2Fbilling]');
    await visitor.signIn('Billing');
    await visitor.hasStack('/reports [/billing]');
    await visitor.page.reload();
    await visitor.reads('tbody tr:nth-child(2) th', 'Invoice 6');
  });

  it('keeps the sidebar open on the way there and back', async () => {
    await visitor.open('/reports?_sidebar=/help', 'Reports');
    await visitor.follow('Billing', 'Sign in');
    await visitor.reads('.sidebar h2', 'Help');
    await visitor.signIn('Billing');
    await visitor.reads('.sidebar h2', 'Help');
    await visitor.hasStack('/reports?_sidebar=/help [/billing?_sidebar=/help]');
  });

  it('keeps the sidebar and the invoice of a deep link', async () => {
    await visitor.open('/billing/6?_sidebar=/help', 'Sign in');
    await visitor.signIn('Invoice 6');
    await visitor.hasStack('[/billing/6?_sidebar=/help]');
  });

  it('never shows the sign-in page to a user who is signed in', async () => {
    await visitor.open('/reports', 'Reports');
    await visitor.follow('Billing', 'Sign in');
    await visitor.click('Help');
    await visitor.reads('.sidebar h2', 'Help');
    await visitor.signIn('Billing');
    await visitor.hasStack('/reports [/billing?_sidebar=/help]');
    await visitor.go(-1);
    await visitor.sees('Reports');
    await visitor.open('/sign-in?returnTo=/products', 'Products');
  });

  it('goes home if the return address is outside the app', async () => {
    await visitor.open('/sign-in?returnTo=//elsewhere.invalid', 'Sign in');
    await visitor.click('Sign in and continue', 'button');
    await visitor.hasStack('[/]');
  });

  it('stays signed out, and says so, when the server does not answer', async () => {
    await visitor.open('/billing', 'Sign in');
    await visitor.click('Offline', 'switch');
    await visitor.click('Sign in and continue', 'button');
    await visitor.reads('main [role=alert]', 'Not signed in: the server did not answer.');
    await visitor.hasStack('[/sign-in?returnTo=%2Fbilling]');
    await visitor.click('Offline', 'switch');
    await visitor.signIn('Billing');
  });

  it('lets a user who left while it signed in stay where they are', async () => {
    await visitor.open('/products', 'Products');
    await visitor.follow('Billing', 'Sign in');
    await visitor.slowDownServer();
    await visitor.click('Sign in and continue', 'button');
    await visitor.follow('Reports');
    await visitor.serverAnswers();
    await visitor.hasStack('/products [/reports]');
    await visitor.follow('Billing');
  });

  it("leaves one entry after signing out on the tab's first", async () => {
    await visitor.open('/billing', 'Sign in');
    await visitor.signIn('Billing');
    await visitor.follow('Sign out', 'Sign in', 'button');
    await visitor.hasStack('[/sign-in]');
  });

  it('shows no private page on Back after signing out in another load of the app', async () => {
    await visitor.open('/billing/6', 'Sign in');
    await visitor.signIn('Invoice 6');
    await visitor.open('/billing/3', 'Invoice 3');
    await visitor.follow('Sign out', 'Sign in', 'button');
    await visitor.go(-1);
    await visitor.hasStack('[/sign-in?returnTo=%2Fbilling%2F6] /sign-in');
    await visitor.sees('Sign in');
  });

  it('shows no sign-in page on Back after signing in in another load of the app', async () => {
    await visitor.open('/billing/6', 'Sign in');
    await visitor.open('/billing/3', 'Sign in');
    await visitor.signIn('Invoice 3');
    await visitor.go(-1);
    await visitor.sees('Invoice 6');
  });

  it('leaves no private address behind or ahead after signing out', async () => {
    await visitor.open('/products', 'Products');
    await visitor.follow('Billing', 'Sign in');
    await visitor.signIn('Billing');
    await visitor.follow('Reports');
    await visitor.follow('Billing');
    await visitor.follow('Invoice 6');
    await visitor.go(-1);
    await visitor.sees('Billing');
    await visitor.hasStack('/products /billing /reports [/billing] /billing/6');
    await visitor.page.reload();

    await visitor.follow('Sign out', 'Sign in', 'button');
    await visitor.hasStack('/products /reports [/sign-in]');
    await until(
      () =>
        visitor.page.$eval('snapback-devtools >>> .body', ({innerHTML}) =>
          innerHTML.includes('billing'),
        ),
      false,
    );
    await visitor.go(-1);
    await visitor.sees('Reports');
    await visitor.open('/billing/6', 'Sign in');
  });

  it('leaves none when the tab began on a private page', async () => {
    await visitor.open('/billing', 'Sign in');
    await visitor.signIn('Billing');
    await visitor.follow('Invoice 6');
    await visitor.follow('Sign out', 'Sign in', 'button');
    // A browser cannot drop the second entry, so that one is dead.
    await visitor.hasStack('[/sign-in] /sign-in');
  });
});
