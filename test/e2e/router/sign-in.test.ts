import {expect} from 'chai';
import {until} from '../../support/wait.js';
import {Visit, bundle, sendApp} from './site.js';

const MAIN = `
import {createRoot} from 'react-dom/client';
import {Await, Route} from 'snapback-router/react';
import {route, setUser} from './session.js';
import {signOut} from './sign-out.js';

addEventListener('pageshow', event => event.persisted && localStorage.setItem('returned', 'yes'), true);
const invoice = route.invoices.id.$load(
  async next => 'Invoice ' + next.$params.id + ' of ' + localStorage.getItem('user'),
);
createRoot(document.getElementById('root')).render(
  <>
    <Route match={route.signIn}>
      <h1>Who are you?</h1>
      <button onClick={() => setUser('ada')}>I am Ada</button>
      <button onClick={() => setUser('bob')}>I am Bob</button>
    </Route>
    <Await handle={invoice}>{title => <h1>{title}</h1>}</Await>
    <button onClick={signOut}>Sign out</button>
  </>,
);`;

describe('the sign-in recipe, across two loads of the app', () => {
  const visit = Visit.forEachTest();
  let origin: string;
  before(async () => (origin = await visit.serve(sendApp(await bundle({'main.tsx': MAIN})))));

  async function paste(path: string, heading: string): Promise<void> {
    await visit.page.goto(origin + path);
    await visit.sees(heading);
  }

  /** Presses Back, and makes sure that the test is about the back/forward cache. */
  async function returnToFirstLoad(): Promise<void> {
    await visit.go(-1);
    await until(() => visit.page.evaluate(() => localStorage.getItem('returned')), 'yes');
  }

  async function openTwoInvoices(): Promise<void> {
    await paste('/invoices/1', 'Who are you?');
    await visit.click('I am Ada');
    await visit.sees('Invoice 1 of ada');
    await paste('/invoices/2', 'Invoice 2 of ada');
  }

  it('shows no private page on Back after signing out', async () => {
    await openTwoInvoices();
    await visit.click('Sign out');
    await visit.sees('Who are you?');
    await returnToFirstLoad();
    await visit.hasStack('[/sign-in?returnTo=%2Finvoices%2F1] /sign-in');
    await visit.sees('Who are you?');
  });

  it("shows the next user nothing of the last one's", async () => {
    await openTwoInvoices();
    await visit.click('Sign out');
    await visit.click('I am Bob');
    await visit.hasStack('/invoices/1 [/]');
    await returnToFirstLoad();
    await visit.sees('Invoice 1 of bob');
  });

  it('asks the guards on Back if the session has ended unannounced', async () => {
    await openTwoInvoices();
    await visit.page.evaluate(() => localStorage.removeItem('user'));
    await returnToFirstLoad();
    await visit.sees('Who are you?');
  });

  it('shows no sign-in page on Back after signing in', async () => {
    await paste('/invoices/1', 'Who are you?');
    await paste('/invoices/2', 'Who are you?');
    await visit.click('I am Ada');
    await visit.sees('Invoice 2 of ada');
    await returnToFirstLoad();
    await visit.sees('Invoice 1 of ada');
    expect(visit.page.url()).to.equal(`${origin}/invoices/1`);
  });
});
