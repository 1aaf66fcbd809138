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

  it("stays put, and says so, when a page's service fails", async () => {
    await visitor.open('/billing', 'Sign in');
    await visitor.click('Offline', 'switch');
    await visitor.click('Sign in and continue', 'button');
    await visitor.reads('[role=alert] p', 'Could not open /billing.');
    await visitor.hasStack('[/sign-in?returnTo=%2Fbilling]');
    await visitor.click('Dismiss', 'button');
    await visitor.reads('h1:focus', 'Sign in');

    await visitor.click('Offline', 'switch');
    await visitor.signIn('Billing');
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
