import {expect} from 'chai';
import sinon from 'sinon';
import {MemoryHistory, removeEntries} from 'snapback-router/history';

describe('a removal of the page, which a guard of the next one awaits late', () => {
  let clock: sinon.SinonFakeTimers;
  beforeEach(() => (clock = sinon.useFakeTimers({toFake: ['setTimeout', 'clearTimeout']})));
  afterEach(() => clock.restore());

  it('lets the guard go on, and follows the move', async () => {
    const history = new MemoryHistory({initialRef: '/cart'});
    await history.push('/pay');
    const statuses: string[] = [];
    history.guard(async ({action}) => {
      await Promise.resolve();
      if (action !== 'push') return;
      statuses.push((await removeEntries(history, ({ref}) => ref === '/pay')).status);
    });
    void history.push('/thanks').then(({status}) => statuses.push(status));
    await clock.runAllAsync();
    expect(statuses).to.eql(['superseded', 'done']);
    expect(history.snapshot.entries.map(({ref}) => ref)).to.eql(['/cart', '/thanks']);
  });
});
