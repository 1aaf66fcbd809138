import {expect} from 'chai';
import {
  MemoryHistory,
  announceNavigation,
  interceptLinks,
  restoreScroll,
  toHistoryV5,
  viewTransitions,
} from 'snapback-router/history';

describe('the extras on a server', () => {
  it('leave the history working', async () => {
    const history = new MemoryHistory();
    const removals = [restoreScroll, announceNavigation, interceptLinks, viewTransitions].map(add =>
      add(history),
    );
    expect(await history.push('/a#top')).to.eql({status: 'done'});
    expect(toHistoryV5(history).createURL('b').href).to.equal('http://localhost/b');
    for (const remove of removals) remove();
  });
});
