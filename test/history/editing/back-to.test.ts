import {expect} from 'chai';
import {backTo, eraseEntryState, openLayer, removeEntries} from 'snapback-router/history';
import {expectError} from '../../support/errors.js';
import {DONE, ONE_OF_EACH, VETOED, describeEach} from '../support/app.js';

describeEach(ONE_OF_EACH, 'backTo()', given => {
  const isList = ({ref}: {ref: string}) => ref.startsWith('/list');

  it('travels to the nearest earlier entry that passes, if the guards allow', async () => {
    const app = await given('/list?1 /list?2 /item [/list?3] /list?4');
    const remove = app.history.guard(() => false);
    expect(await backTo(app.history, isList)).to.eql(VETOED);
    remove();
    expect(await backTo(app.history, isList, '/list')).to.eql(DONE);
    await app.expect('/list?1 [/list?2] /item /list?3 /list?4');
    expect(app.heard).to.have.length(1);
    expect(app.heard[0]).to.include({action: 'traverse', delta: -2});
  });

  it('says so if it is given a ref for a test, as the other edits do', async () => {
    const {history} = await given('/list [/item]');
    for (const edit of [backTo, removeEntries, eraseEntryState]) {
      expectError(() => edit(history, '/list' as never), 'invalid-argument', '"/list"');
    }
  });

  it('stays put with no such entry, or replaces with the fallback', async () => {
    const app = await given('/a [/item] /list');
    expect(await backTo(app.history, isList)).to.eql(DONE);
    expect(app.heard).to.eql([]);
    app.hold(({to}) => to.ref === '/slow');
    app.history.push('/slow');
    await backTo(app.history, isList, '/list');
    await app.expect('/a [/list] /list');
  });

  it('goes back once for a second call while the first is on its way', async () => {
    const app = await given('/list?1 /list?2 [/item]');
    let finish!: () => void;
    const ready = new Promise<void>(resolve => (finish = resolve));
    app.history.guard(() => ({prepare: () => ready}));
    const outcomes = [backTo(app.history, isList), backTo(app.history, isList)];
    finish();
    expect(await Promise.all(outcomes)).to.eql([DONE, DONE]);
    await app.expect('/list?1 [/list?2] /item');
  });

  it('rewrites the entry in the same move', async () => {
    const app = await given('/list?1 [/item]');
    expect(await backTo(app.history, isList, '/', {rewrite: ref => `${ref}&help`})).to.eql(DONE);
    await app.expect('[/list?1&help] /item');
    expect(app.heard).to.have.length(1);
  });

  it('goes past an open layer, and closes it', async () => {
    const app = await given('/list [/item]');
    let closed = 0;
    openLayer(app.history, {onClose: () => closed++});
    await backTo(app.history, isList);
    expect([app.believed, closed]).to.eql(['[/list] /item', 1]);
  });

  it('changes nothing if the test throws', async () => {
    const app = await given('/a [/b]');
    expect(() => backTo(app.history, () => expect.fail('broken'), '/x')).to.throw('broken');
    await app.expect('/a [/b]');
  });
});
