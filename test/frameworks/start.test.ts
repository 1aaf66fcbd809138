import {expect} from 'chai';
import {serveApp} from './support/app.js';
import {answer, visit} from './support/steps.js';

describe('TanStack Start', () => {
  const app = serveApp({
    name: 'plain',
    source: 'start',
    packages: 'start',
    needsNewerNode: true,
    build: ['../node_modules/vite/bin/vite.js', 'build'],
    serve: ['serve.js'],
  });

  it('renders on the server, and hydrates on the engine with no second load', async () => {
    expect(await (await fetch(`${app.origin}/list`)).text()).to.include('<h1>list</h1>');
    const tab = await app.open('/list');
    await tab.expect('[/list]');
    expect(await tab.run('[app.history.ref, calls]')).to.eql(['/list', []]);
  });

  it("lets the router's own blocker hold Forward and Back, and keeps the entries ahead", async () => {
    const tab = await visit(app, 'form', 'list');
    await tab.go(-1);
    await tab.type('note', 'Dear');
    await tab.go(1);
    await tab.has('dialog');
    await tab.expect('/ [/form] /list');
    await answer(tab, 'stay');
    expect(await tab.run(tab.value('note'))).to.equal('Dear');
    await tab.go(-1);
    await answer(tab, 'leave');
    await tab.expect('[/] /form /list');
  });

  it('lets Back close a sheet', async () => {
    const tab = await visit(app, 'list');
    await tab.click('open');
    await tab.expect('/ /list [/list]');
    await tab.go(-1);
    await tab.has('sheet', false);
    await tab.expect('/ [/list] /list');
  });
});
