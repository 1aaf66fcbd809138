import {expect} from 'chai';
import {BrowserHistory, Router} from 'snapback-router';
import {CHROMIUM, SimulatedTab} from '../history/support/simulated-tab.js';
import {afterTest, flush} from './setup.js';

describe('a document that returns from the back/forward cache', () => {
  it('tells $onError of a guard that throws, and prints nothing', async () => {
    const tab = new SimulatedTab('/account', CHROMIUM);
    const history = new BrowserHistory({window: tab.window});
    const router = new Router(history);
    afterTest(() => (router.$dispose(), history.dispose()));
    const {account} = router.$route({account: true});
    const errors: unknown[] = [];
    let session: {isAdmin: boolean} | undefined = {isAdmin: true};
    account.$guard(() => session!.isAdmin);
    router.$onError(error => errors.push(error));
    await router.$settled();

    tab.fire('pagehide', {persisted: true});
    session = undefined;
    tab.fire('pageshow', {persisted: true});
    await flush();
    await router.$settled();
    expect([errors.length, account.$matched]).to.eql([1, false]);
  });
});
