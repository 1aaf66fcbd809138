import {expect} from 'chai';
import {hydrateRoot} from 'react-dom/client';
import {renderToString} from 'react-dom/server';
import {MemoryHistory, createTabs, removeEntries, type Tabs} from 'snapback-router/history';
import {useCurrentTab} from 'snapback-router/react';
import {afterTest} from '../router/setup.js';
import {until} from '../support/wait.js';
import {render} from './render.js';

function open(initialRef: string) {
  const history = new MemoryHistory({initialRef});
  return {history, tabs: createTabs(history, {jobs: '/jobs', inbox: '/inbox'})};
}

function Current({tabs}: {tabs: Tabs<'jobs' | 'inbox'> | undefined}) {
  return <b>{useCurrentTab(tabs) ?? 'none'}</b>;
}

describe('useCurrentTab', () => {
  it("follows a switch, Back, and a change of another tab's ref", async () => {
    const {history, tabs} = open('/jobs');
    const Bar = () => `${useCurrentTab(tabs)} ${tabs.refOf('inbox')}`;
    const view = render(<Bar />);
    await tabs.select('inbox');
    await view.shows('inbox /inbox');
    await history.push('/inbox/4');
    await tabs.select('jobs');
    await view.shows('jobs /inbox/4');
    await removeEntries(history, ({ref}) => ref === '/inbox/4');
    await view.shows('jobs /inbox');
    await tabs.select('inbox');
    await view.shows('inbox /inbox');
    await history.back();
    await view.shows('jobs /inbox');
  });

  it('hydrates with the tab of the address, and then shows the true one', async () => {
    const container = document.createElement('div');
    container.innerHTML = renderToString(<Current tabs={open('/inbox/4').tabs} />);
    expect(container.textContent).to.equal('inbox');

    const {history, tabs} = open('/jobs');
    await history.push('/inbox/4');
    const errors: unknown[] = [];
    const root = hydrateRoot(container, <Current tabs={tabs} />, {
      onRecoverableError: error => errors.push(error),
    });
    afterTest(() => root.unmount());
    await until(() => container.textContent, 'jobs');
    expect(errors).to.eql([]);
  });

  it('gives undefined for no tabs', () => {
    expect(render(<Current tabs={undefined} />).text()).to.equal('none');
  });
});
