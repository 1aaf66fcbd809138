import {expect} from 'chai';
import {useState} from 'react';
import {MemoryHistory, openLayer, type IHistory} from 'snapback-router/history';
import {useBlocker as useHistoryBlocker} from 'snapback-router/history/react';
import {useBlocker, useLayer} from 'snapback-router/react';
import {deferred, flush, stackOf} from '../router/setup.js';
import {DONE, SUPERSEDED, VETOED, openShop} from '../router/shop.js';
import {until} from '../support/wait.js';
import {click, render} from './render.js';

/** A way to hold the next page up. `isLoading` tells whether a move has got that far. */
function slowly() {
  const gate = deferred();
  const slow = {
    isLoading: false,
    wait: () => ((slow.isLoading = true), gate.promise),
    end: gate.resolve,
  };
  return slow;
}

describe('a layer that gets dirty while the next page loads', () => {
  async function openLoading() {
    const shop = await openShop('/a');
    const slow = slowly();
    shop.route.b.$load(slow.wait);
    async function leave() {
      const outcome = shop.route.b.$push();
      await until(() => slow.isLoading, true).then(flush);
      return {outcome};
    }
    return {...shop, slow, leave};
  }

  for (const kind of ['at once', 'in a promise']) {
    it(`is asked again if it had said yes ${kind}`, async () => {
      const {history, slow, leave} = await openLoading();
      let isClean = true;
      openLayer(history, {
        canClose: () => (kind === 'at once' ? isClean : Promise.resolve(isClean)),
      });
      const {outcome} = await leave();
      isClean = false;
      slow.end();
      expect(await outcome).to.eql(VETOED);
    });
  }

  for (const types of [false, true]) {
    it(`whose user has agreed is ${types ? 'asked again after more typing' : 'not asked again'}`, async () => {
      const {history, slow, leave} = await openLoading();
      const answers = [true, false];
      openLayer(history, {
        canClose: () =>
          flush()
            .then(flush)
            .then(() => answers.shift()),
      });
      const {outcome} = await leave();
      if (types) document.body.dispatchEvent(new window.Event('input'));
      slow.end();
      expect(await outcome).to.eql(types ? VETOED : DONE);
    });
  }

  for (const types of [false, true]) {
    it(`${types ? 'stays' : 'closes if it does not'}, under useLayer beside another`, async () => {
      const {history, slow, leave} = await openLoading();
      function Sheet() {
        const [dirty, setDirty] = useState(false);
        useLayer(history, true, () => {}, {canClose: () => true});
        useLayer(history, true, () => {}, {canClose: () => !dirty});
        return <button onClick={() => setDirty(true)} />;
      }
      const view = render(<Sheet />);
      const {outcome} = await leave();
      if (types) click(view.find('button'));
      slow.end();
      expect(await outcome).to.eql(types ? VETOED : DONE);
    });
  }
});

describe('a layer that opens during a slow will hook', () => {
  for (const mayClose of [false, true]) {
    it(`is asked once, and ${mayClose ? 'closes' : 'stays'}`, async () => {
      const {route, history} = await openShop('/a');
      const slow = slowly();
      route.b.$willEnter(slow.wait);
      const outcome = route.b.$push();
      await until(() => slow.isLoading, true);
      const log: string[] = [];
      openLayer(history, {
        canClose: async () => (log.push('asked'), mayClose),
        onClose: () => log.push('closed'),
      });
      slow.end();
      expect([await outcome, history.ref, log]).to.eql(
        mayClose ? [DONE, '/b', ['asked', 'closed']] : [VETOED, '/a', ['asked']],
      );
    });
  }
});

describe('a form that gets dirty while the next page loads', () => {
  type Use = (dirty: boolean) => {blocked: unknown; proceed(): void; stay(): void};
  const APPS: Record<string, (wait: () => Promise<void>) => Promise<[IHistory, Use]>> = {
    async 'the router'(wait) {
      const {route, history} = await openShop('/a');
      route.b.$load(wait);
      return [history, dirty => useBlocker(route.a, dirty)];
    },
    async 'the engine, ahead of a slow guard'(wait) {
      const history = new MemoryHistory({initialRef: '/a'});
      history.guard(wait, {last: true});
      return [history, dirty => useHistoryBlocker(history, dirty)];
    },
  };

  for (const [name, open] of Object.entries(APPS)) {
    async function openForm(isDirty: boolean) {
      const slow = slowly();
      const [history, use] = await open(slow.wait);
      const outcome = deferred<unknown>();
      function Form() {
        const [dirty, setDirty] = useState(isDirty);
        const {blocked, proceed, stay} = use(dirty);
        const leave = () => outcome.resolve(history.push('/b'));
        return (
          <p>
            {blocked ? 'Leave?' : dirty ? 'Dirty' : 'Clean'}
            <i id="type" onClick={() => setDirty(true)} />
            <i id="save" onClick={() => (setDirty(false), leave())} />
            <i id="leave" onClick={leave} />
            <i id="proceed" onClick={proceed} />
            <i id="stay" onClick={stay} />
          </p>
        );
      }
      const view = render(<Form />);
      return {slow, view, outcome: outcome.promise, press: (id: string) => click(view.find(id))};
    }

    for (const wasSaved of [false, true]) {
      it(`is asked under ${name}, if it ${wasSaved ? 'had just been saved' : 'was clean'}`, async () => {
        const {slow, view, outcome, press} = await openForm(wasSaved);
        press('#save');
        await until(() => slow.isLoading, true);
        press('#type');
        await view.shows('Dirty');
        slow.end();
        await view.shows('Leave?');
        press('#stay');
        expect(await outcome).to.eql(VETOED);
      });
    }

    it(`is not asked twice under ${name}`, async () => {
      const {slow, view, outcome, press} = await openForm(true);
      press('#leave');
      await view.shows('Leave?');
      press('#proceed');
      await until(() => slow.isLoading, true);
      slow.end();
      expect(await outcome).to.eql(DONE);
    });
  }
});

describe('a form that gets dirty during a slow will hook', () => {
  async function openPreparing(types: boolean, ends = true) {
    const shop = await openShop('/a');
    const slow = slowly();
    shop.route.b.$willEnter(slow.wait);
    const blocker = shop.route.a.$block(() => slow.isLoading);
    const outcome = shop.route.b.$push();
    await until(() => slow.isLoading, true);
    if (types) document.body.dispatchEvent(new window.Event('input'));
    if (ends) slow.end();
    await flush();
    return {...shop, blocker, outcome};
  }

  for (const answer of ['proceed', 'stay'] as const) {
    it(`is asked, and obeys ${answer}()`, async () => {
      const {history, blocker, outcome} = await openPreparing(true);
      expect([blocker.blocked?.to.ref, history.ref]).to.eql(['/b', '/a']);
      blocker[answer]();
      expect([await outcome, history.ref]).to.eql(
        answer === 'stay' ? [SUPERSEDED, '/a'] : [DONE, '/b'],
      );
    });
  }

  it('is not asked if the hook has made it so, and not the user', async () => {
    const {outcome} = await openPreparing(false);
    expect(await outcome).to.eql(DONE);
  });

  for (const isAsking of [false, true]) {
    it(`is asked about a newer navigation, ${isAsking ? 'in its open dialog' : 'while the hook runs'}`, async () => {
      const {route, history, blocker, outcome} = await openPreparing(true, isAsking);
      const newer = route.c.$push();
      await flush();
      expect([await outcome, blocker.blocked?.to.ref]).to.eql([SUPERSEDED, '/c']);
      blocker.stay();
      expect([await newer, stackOf(history)]).to.eql([VETOED, '[/a]']);
    });
  }

  it('has a newer call build on the page on show', async () => {
    const {router, history} = await openPreparing(true, false);
    expect([await router.$push('?q=1'), stackOf(history)]).to.eql([DONE, '/a [/a?q=1]']);
  });
});

describe('a form that appears while a guard of the engine is slow', () => {
  it('is asked', async () => {
    const history = new MemoryHistory({initialRef: '/a'});
    const slow = slowly();
    history.guard(slow.wait);
    const outcome = history.push('/b');
    function Form() {
      const {blocked, stay} = useHistoryBlocker(history, true);
      return <button onClick={stay}>{blocked ? 'Leave?' : 'Dirty'}</button>;
    }
    const view = render(<Form />);
    await view.shows('Dirty');
    slow.end();
    await view.shows('Leave?');
    click(view.find('button'));
    expect(await outcome).to.eql(VETOED);
  });

  it("is not asked during a host router's guard, which may have rendered the next page", async () => {
    const history = new MemoryHistory({initialRef: '/a'});
    const slow = slowly();
    history.guard(slow.wait, {last: true});
    const outcome = history.push('/b');
    const Form = () => <p>{useHistoryBlocker(history, true).blocked ? 'Leave?' : 'Dirty'}</p>;
    await render(<Form />).shows('Dirty');
    slow.end();
    expect(await outcome).to.eql(DONE);
  });
});
