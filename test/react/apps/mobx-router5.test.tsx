import {expect} from 'chai';
import {observer} from 'mobx-react';
import {intParam, type Place} from 'snapback-router';
import {createRouter, deferred, nameOf} from '../../router/setup.js';
import {errorsOf} from '../../router/shop.js';
import {click, render} from '../render.js';

const describePlace = (place?: Place): string =>
  place ? `${nameOf(place.route)}${Object.values(place.params).join()}` : 'none';

async function openConsole() {
  const {router} = createRouter('/users/list');
  const route = router.$route({
    users: {$children: {list: true, id: {$match: intParam()}}},
    billing: true,
  });
  const permission = deferred();
  route.billing.$beforeEnter(() => permission.promise);
  await router.$settled();

  const StatusBar = observer(function StatusBar() {
    const {$location, $transition, $pending, $error} = router;
    if ($pending) return `${describePlace($location)} to ${describePlace($pending.to)}…`;
    if ($error) {
      return (
        <button onClick={() => router.$clearError()}>
          {describePlace($error.transition.to)}: {String($error.error)}
        </button>
      );
    }
    const shared = nameOf($transition?.common) ?? 'nothing';
    return `${describePlace($location)} from ${describePlace($transition?.from)}, sharing ${shared}`;
  });
  return {router, route, permission, view: render(<StatusBar />)};
}

describe('an app that comes from mobx-router5', () => {
  it('shows the current and the previous route, and the deepest one that they share', async () => {
    const {route, view} = await openConsole();
    expect(view.text()).to.equal('users.list from none, sharing nothing');
    await route.users.id.$push({id: 1});
    await view.shows('users.id1 from users.list, sharing users');
    await route.users.id.$push({id: 2});
    await view.shows('users.id2 from users.id1, sharing users.id');
  });

  it('shows the pending route until it may be activated', async () => {
    const {route, permission, view} = await openConsole();
    route.billing.$push();
    await view.shows('users.list to billing…');
    permission.resolve();
    await view.shows('billing from users.list, sharing root');
  });

  it("shows a transition's error until it is dismissed, and stays where it was", async () => {
    const {router, route, permission, view} = await openConsole();
    errorsOf(router);
    route.billing.$push();
    await view.shows('users.list to billing…');
    permission.reject(new Error('Forbidden'));
    await view.shows('billing: Error: Forbidden');
    click(view.find('button'));
    await view.shows('users.list from none, sharing nothing');
  });
});
