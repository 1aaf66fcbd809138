import {expect} from 'chai';
import {MemoryHistory, createTabs, forgetUser, removeEntries} from 'snapback-router/history';
import {until} from '../support/wait.js';
import {mount} from './support/mount.js';

describe('the devtools, with tabs', () => {
  it("show each tab's stack, log a switch, and forget what the app forgets", async () => {
    const {history, all, texts, moves} = mount(new MemoryHistory({initialRef: '/jobs'}));
    const hasTabs = (...expected: string[]) => until(() => texts('.tab'), expected);
    expect(all('.tabs-section')[0]!.hidden).to.equal(true);
    const tabs = createTabs(history, {jobs: '/jobs', inbox: '/inbox', me: '/me'});
    await hasTabs('jobs CURRENT /jobs');

    await tabs.select('inbox');
    await history.push('/inbox/4');
    await tabs.select('me');
    await hasTabs('jobs BEHIND /jobs', 'me CURRENT /me', 'inbox PUT AWAY /inbox /inbox/4');
    expect(moves()).to.eql([
      'Select me /me done',
      'Push /inbox/4 done',
      'Select inbox /inbox done',
    ]);

    await history.back();
    await removeEntries(history, ({ref}) => ref === '/inbox/4');
    await hasTabs('jobs CURRENT /jobs', 'me AHEAD /me', 'inbox PUT AWAY /inbox');
    forgetUser(history);
    await hasTabs('jobs CURRENT /jobs', 'me AHEAD /me');
  });
});
