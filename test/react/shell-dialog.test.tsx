import {expect} from 'chai';
import {observer} from 'mobx-react';
import {startTransition, useState, type ReactNode} from 'react';
import {Route, useBlocker} from 'snapback-router/react';
import {observe, openShop} from '../router/shop.js';
import {eventually} from '../support/wait.js';
import {click, render} from './render.js';

describe("a shell's dialog for useBlocker", () => {
  async function open() {
    const {router, route} = await openShop('/a');
    function Form({id}: {id: string}): ReactNode {
      const [isDirty, setDirty] = useState(true);
      useBlocker(route.a, isDirty);
      function save(): void {
        startTransition(() => setDirty(false));
        void route.b.$push();
      }
      return <button id={id} onClick={save} />;
    }
    const Shell = observer(
      () => router.$blocked && <a onClick={router.$blocked.proceed}>Leave?</a>,
    );
    const show = (...ids: string[]) =>
      render(
        <Route match={route.a}>
          {ids.map(id => (
            <Form key={id} id={id} />
          ))}
          <Shell />
        </Route>,
      );
    const arrives = () => eventually(() => expect(route.b.$matched).to.equal(true));
    return {route, show, arrives, asked: observe(() => !!router.$blocked)};
  }

  it('asks once for two forms', async () => {
    const {route, show, arrives, asked} = await open();
    const view = show('one', 'two');
    void route.b.$push();
    await view.shows('Leave?');
    click(view.find('a'));
    await arrives();
    expect(asked.filter(Boolean)).to.have.length(1);
  });

  it('does not flash when a form saves and leaves', async () => {
    const {show, arrives, asked} = await open();
    click(show('one').find('#one'));
    await arrives();
    expect(asked).not.to.include(true);
  });
});
