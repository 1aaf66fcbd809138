import {expect} from 'chai';
import type {Dispatch, SetStateAction} from 'react';
import {hydrateRoot} from 'react-dom/client';
import {renderToString} from 'react-dom/server';
import {entryState, setUser, type IHistory, type Router} from 'snapback-router';
import {useEntryState} from 'snapback-router/react';
import {afterTest, flush} from '../router/setup.js';
import {openShop} from '../router/shop.js';
import {expectError} from '../support/errors.js';
import {until} from '../support/wait.js';
import {render} from './render.js';

/** A component that stays mounted from page to page, and what it was last given. */
function createProbe<T>(source: IHistory | Router, initial: T | (() => T)) {
  const renders: [T, Dispatch<SetStateAction<T>>][] = [];
  function Probe({name = 'note'}: {name?: string}) {
    const state = useEntryState(source, name, initial);
    renders.push(state);
    return JSON.stringify(state[0]);
  }
  return {Probe, renders, set: (next: SetStateAction<T>) => renders.at(-1)![1](next)};
}

describe('useEntryState', () => {
  it('keeps its value through a jump to an anchor', async () => {
    const {history} = await openShop('/a');
    const {Probe, set, renders} = createProbe(history, '');
    const view = render(<Probe />);
    set('Dear');
    await view.shows('"Dear"');
    const typed = renders.length;
    await history.push('/a#end');
    await flush();
    expect([...new Set(renders.slice(typed).map(([text]) => text))]).to.eql(['Dear']);
  });

  for (const kind of ['history', 'router'] as const) {
    it(`comes back with Back and Forward, and starts anew on a new visit, given a ${kind}`, async () => {
      const shop = await openShop('/a');
      const {Probe, set} = createProbe(shop[kind], 0);
      const view = render(<Probe />);
      const frames = view.record();
      const steps: (() => unknown)[] = [
        () => set(1),
        () => shop.history.push('/b'),
        () => set(2),
        () => shop.history.back(),
        () => shop.history.forward(),
        () => shop.history.push('/a'),
      ];
      for (const step of steps) {
        await step();
        await flush();
      }
      expect(frames.join(' ')).to.equal('0 1 0 2 1 2 0');
    });
  }

  it('stays through a replace that keeps the path, and no other', async () => {
    const {history} = await openShop('/a');
    const {Probe, set} = createProbe(history, 0);
    const view = render(<Probe />);
    set(1);
    await history.replace('/a?q=x');
    await flush();
    expect(view.text()).to.equal('1');
    await history.replace('/b');
    await view.shows('0');
    set(2);
    await view.shows('2');
    expect(entryState(history, 'note').get()).to.equal(2);
  });

  it('takes updaters and null, and is one value for all who use its key', async () => {
    const {history} = await openShop();
    const {Probe, set} = createProbe<number | null>(history, 5);
    const view = render(
      <>
        <Probe name="other" /> <Probe /> <Probe />
      </>,
    );
    set(count => count! + 1);
    set(count => count! + 1);
    await view.shows('5 7 7');
    set(null);
    await view.shows('5 null null');
  });

  it('reads `initial` once for each entry, and keeps value and setter between renders', async () => {
    const {history} = await openShop('/a');
    const {Probe, renders} = createProbe(history, () => [history.ref]);
    const view = render(<Probe />, {strict: false});
    view.update(<Probe />);
    expect(renders).to.have.length(2);
    expect(renders[1]).to.have.ordered.members(renders[0]!);
    await history.push('/b');
    await view.shows('["/b"]');
  });

  it('writes a late call to the entry that it was made for', async () => {
    const {history} = await openShop('/a');
    const {Probe, renders} = createProbe(history, 0);
    const view = render(<Probe />);
    const [, setLate] = renders.at(-1)!;
    await history.push('/b');
    setLate(1);
    await flush();
    expect(view.text()).to.equal('0');
    await history.back();
    await view.shows('1');
  });

  it('shows nothing of the last user, and takes no late call of theirs', async () => {
    const {history} = await openShop();
    let user = 'ada';
    setUser(history, user);
    const {Probe, renders, set} = createProbe(history, () => `From ${user}`);
    const view = render(<Probe />);
    set('A secret');
    await view.shows('"A secret"');
    const [, setLate] = renders.at(-1)!;
    setUser(history, (user = 'bob'));
    await view.shows('"From bob"');
    setLate('A late secret');
    await flush();
    expect([view.text(), entryState(history, 'note').get()]).to.eql(['"From bob"', undefined]);
    set('Hello');
    await view.shows('"Hello"');
    expect(entryState(history, 'note').get()).to.equal('Hello');
  });

  it('refuses a value that JSON cannot hold, and keeps the last one', async () => {
    const {history} = await openShop();
    const {Probe, set} = createProbe<unknown>(history, 0);
    const view = render(<Probe />);
    set(1);
    expectError(() => set(new Set()), 'invalid-argument', 'JSON');
    await view.shows('1');
  });

  it("hydrates a server's page from `initial`, and then shows what is stored", async () => {
    const {history} = await openShop();
    const {Probe} = createProbe(history, 0);
    const container = document.createElement('div');
    container.innerHTML = renderToString(<Probe />);
    entryState(history, 'note').set(1);
    const errors: unknown[] = [];
    const root = hydrateRoot(container, <Probe />, {
      onRecoverableError: error => errors.push(error),
    });
    afterTest(() => root.unmount());
    await until(() => container.textContent, '1');
    expect(errors).to.eql([]);
  });
});
