import {expect} from 'chai';
import {makeAutoObservable} from 'mobx';
import {enumParam} from 'snapback-router';
import {NavLink, Route} from 'snapback-router/react';
import {createRouter, flush, stackOf} from '../../router/setup.js';
import {click, render} from '../render.js';

const STOCK = {books: ['Emma', 'Ulysses'], games: ['Go']};

async function openStore(initialRef: string) {
  const {router, history} = createRouter(initialRef);
  const route = router.$route({
    departments: {$children: {id: {$match: enumParam(['books', 'games'])}}},
    checkout: {$query: {coupon: true}},
    signIn: {$query: {returnTo: true}},
  });
  const department = route.departments.id;

  const auth = makeAutoObservable({
    user: undefined as string | undefined,
    signIn() {
      this.user = 'Ada';
      // Through the router, a ref would keep `returnTo`, as it keeps every declared key.
      history.replace(router.$resolve(route.signIn.$params.returnTo)?.ref ?? '/');
    },
  });
  route.checkout.$beforeEnter((_next, {transition}) =>
    auth.user ? undefined : route.signIn.$({returnTo: transition.to.ref}),
  );
  const items = department.$load(next => flush().then(() => STOCK[next.$params.id]));
  await router.$settled();

  const view = render(
    <>
      <NavLink id="books" to={department} params={{id: 'books'}} />
      <NavLink id="games" to={department} params={{id: 'games'}} />
      <NavLink id="checkout" to={route.checkout} params={{coupon: '10% off'}} />
      <Route match={route} exact>
        Home
      </Route>
      <Route match={department}>{() => items.value?.join()}</Route>
      <Route match={route.checkout}>{match => `${auth.user} gets ${match.$params.coupon}`}</Route>
      <Route match={route.signIn}>
        <button onClick={() => auth.signIn()}>Sign in</button>
      </Route>
    </>,
  );
  return {history, view};
}

describe('an app that comes from mobx-state-router', () => {
  it('fetches on entering, and marks the active link when the items are there', async () => {
    const {view} = await openStore('/departments/books');
    const frames = view.record();
    click(view.find('#games'));
    expect(view.find('.active').id).to.equal('books');
    await view.shows('Go');
    expect([frames, view.find('.active').id]).to.eql([['Emma,Ulysses', 'Go'], 'games']);
  });

  it('sends a visitor to sign in, then to the wanted page, and Back skips the form', async () => {
    const {history, view} = await openStore('/');
    click(view.find('#checkout'));
    await view.shows('Sign in');
    click(view.find('button'));
    await view.shows('Ada gets 10% off');
    expect(stackOf(history)).to.equal('/ [/checkout?coupon=10%25+off]');
  });

  it('goes home after signing in if the return address is outside the app', async () => {
    const {history, view} = await openStore('/sign-in?returnTo=//example.com');
    click(view.find('button'));
    await view.shows('Home');
    expect(stackOf(history)).to.equal('[/]');
  });
});
