import {expect} from 'chai';
import {Suspense, startTransition, useEffect, useState} from 'react';
import {renderToStaticMarkup} from 'react-dom/server';
import {MemoryHistory, entryState, type IHistory} from 'snapback-router/history';
import {
  useBlocker,
  useEntryState,
  useLayer,
  type HistoryBlockerCondition,
} from 'snapback-router/history/react';
import {openMailbox} from '../router/mailbox.js';
import {flush, stackOf} from '../router/setup.js';
import {DONE, VETOED, openShop} from '../router/shop.js';
import {sleep, until} from '../support/wait.js';
import {Editor} from './history-editor.js';
import {click, render} from './render.js';

async function open(first: string, ...refs: string[]): Promise<IHistory> {
  const history = new MemoryHistory({initialRef: first});
  for (const ref of refs) await history.push(ref);
  return history;
}

describe("the engine's useBlocker", () => {
  it('is asked about a sign-out that leads to the page on show', async () => {
    const {router, history, draft} = await openMailbox('/help');
    draft().set('Dear all');
    const view = render(<Editor history={history} when />);
    const outcome = router.$signOut({to: '/help'});
    await view.shows('push to /help?');
    click(view.find('#stay'));
    expect([await outcome, draft().get()]).to.eql([VETOED, 'Dear all']);
  });

  for (const how of ['redirects', 'vetoes']) {
    it(`does not let the next user keep a page whose guard ${how}`, async () => {
      const {route, history, session, setUser} = await openMailbox('/me');
      route.me.$guard(() => session.user === 'ada' || (how === 'redirects' && route.help));
      await setUser('ada');
      render(<Editor history={history} when />);
      void setUser('bob');
      await until(() => route.me.$matched, false);
    });
  }

  it('lets a move go on whose code unmounts the form while the dialog is open', async () => {
    const history = await open('/form');
    const view = render(<Editor history={history} when />);
    void history.push('/help');
    await view.shows('push to /help?');
    const outcome = history.push('/saved');
    view.update(null);
    expect([await outcome, stackOf(history)]).to.eql([DONE, '/form [/saved]']);
  });

  it('holds a push and a Back until they are answered', async () => {
    const history = await open('/list', '/form');
    const view = render(<Editor history={history} when />);
    const refused = history.push('/help');
    await view.shows('push to /help?');
    click(view.find('#stay'));
    expect(await refused).to.eql(VETOED);
    await view.shows('Editing');

    const allowed = history.back();
    await view.shows('traverse to /list?');
    click(view.find('#proceed'));
    expect([await allowed, stackOf(history)]).to.eql([DONE, '[/list] /form']);
    await view.shows('Editing');
  });

  it('holds no change of query, fragment or spelling, and no revalidation', async () => {
    const history = await open('/form/');
    render(<Editor history={history} when />);
    for (const ref of ['/form/?step=2', '/form#end']) expect(await history.push(ref)).to.eql(DONE);
    expect(await history.revalidate()).to.eql(DONE);
  });

  it('holds the redirect of a revalidation, which would take the form away', async () => {
    const history = await open('/form');
    history.guard(({to}) => to.ref !== '/form' || {redirect: '/sign-in'});
    const view = render(<Editor history={history} when />);
    const outcome = history.revalidate();
    await view.shows('initial to /sign-in?');
    click(view.find('#stay'));
    expect([await outcome, history.ref]).to.eql([VETOED, '/form']);
  });

  it("asks once about a router's sign-out", async () => {
    const {router, route, history} = await openShop('/a');
    const view = render(<Editor history={history} when />);
    const outcome = router.$signOut({remove: route.a, to: route.b});
    await view.shows('push to /b?');
    click(view.find('#proceed'));
    expect([await outcome, stackOf(history)]).to.eql([DONE, '[/b]']);
  });

  it('holds the changes for which a function says so', async () => {
    const history = await open('/form');
    const when: HistoryBlockerCondition = change => !!change?.to.ref.includes('?');
    const view = render(<Editor history={history} when={when} />);
    expect(await history.push('/help')).to.eql(DONE);
    void history.replace('/help?page=2');
    await view.shows('replace to /help?page=2?');
  });

  it('asks once about a move that a later guard redirects', async () => {
    const history = await open('/form');
    const view = render(<Editor history={history} when />);
    history.guard(({to}) => to.ref !== '/account' || {redirect: '/sign-in'}, {last: true});
    const outcome = history.push('/account');
    await view.shows('push to /account?');
    click(view.find('#proceed'));
    expect(await outcome).to.eql({status: 'redirected', ref: '/sign-in'});
  });

  it('keeps its dialog open for a newer move, and refuses that when it goes', async () => {
    const history = await open('/form');
    const view = render(<Editor history={history} when />);
    void history.push('/a');
    await view.shows('push to /a?');
    const frames = view.record();
    const outcome = history.push('/b');
    await view.shows('push to /b?');
    expect(frames).not.to.include('Editing');
    view.update(null);
    expect([await outcome, await history.push('/c')]).to.eql([VETOED, DONE]);
  });

  it('waits for a transition that is slow, if it is told of those', async () => {
    const history = await open('/form');
    let isLoaded = false;
    let loading: Promise<unknown> | undefined;
    function Saved() {
      if (!isLoaded) throw (loading ??= sleep(300).then(() => (isLoaded = true)));
      return 'Saved';
    }
    function Form() {
      const [dirty, setDirty] = useState(true);
      const {blocked} = useBlocker(history, dirty, {slowTransitions: true});
      async function save() {
        await flush();
        startTransition(() => setDirty(false));
        void history.push('/list');
      }
      return <b onClick={save}>{blocked ? 'Leave?' : dirty ? 'Save' : <Saved />}</b>;
    }
    const view = render(
      <Suspense>
        <Form />
      </Suspense>,
    );
    const frames = view.record();
    click(view.find('b'));
    await until(() => history.ref, '/list');
    expect(frames).to.eql(['Save', 'Saved']);
  });

  const CALLERS = {'a handler': (work: () => void) => work(), 'a transition': startTransition};
  for (const [name, call] of Object.entries(CALLERS)) {
    it(`does not ask when ${name} saves and leaves`, async () => {
      const history = await open('/form');
      function Form() {
        const [dirty, setDirty] = useState(true);
        const {blocked} = useBlocker(history, dirty);
        function save() {
          setDirty(false);
          void history.push('/list');
        }
        return <button onClick={() => call(save)}>{blocked ? 'Leave?' : 'Save'}</button>;
      }
      const view = render(<Form />);
      const frames = view.record();
      click(view.find('button'));
      await until(() => history.ref, '/list');
      expect(frames).to.eql(['Save']);
    });
  }
});

describe("the engine's useEntryState, given the page that is being rendered", () => {
  function Note({history, page, typed}: {history: IHistory; page: string; typed?: string}) {
    const [text, setText] = useEntryState(history, 'note', 'empty', {page});
    useEffect(() => (typed ? setText(typed) : undefined), [typed, setText]);
    return text;
  }

  it('shows nothing of the last entry on a page that renders ahead of the history', async () => {
    const history = await open('/a');
    entryState(history, 'note').set('first');
    const view = render(<Note history={history} page="/b" />);
    expect(view.text()).to.equal('empty');
    await history.push('/b');
    view.update(<Note history={history} page="/b" typed="second" />);
    await view.shows('second');
    expect(entryState(history, 'note').get()).to.equal('second');
    await history.back();
    expect(entryState(history, 'note').get()).to.equal('first');
  });

  it('keeps its entry on a page that is still on show after the history has moved', async () => {
    const history = await open('/a', '/b');
    const view = render(<Note history={history} page="/b" typed="first" />);
    await history.back();
    await flush();
    expect(view.text()).to.equal('first');
    view.update(<Note history={history} page="/b" typed="second" />);
    await view.shows('second');
    expect(entryState(history, 'note').get()).to.equal(undefined);
  });
});

describe("the engine's hooks without a history", () => {
  function Page({history}: {history?: IHistory}) {
    const [count, setCount] = useEntryState(history, 'count', 1);
    const {blocked} = useBlocker(history, true);
    useLayer(history, true, () => {});
    return <b onClick={() => setCount(count + 1)}>{blocked ? 'Leave?' : count}</b>;
  }

  it('render on a server, and keep state as useState does', async () => {
    expect(renderToStaticMarkup(<Page />)).to.equal('<b>1</b>');
    const view = render(<Page />);
    click(view.find('b'));
    await view.shows('2');
  });

  it('refuse anything else in its place', () => {
    expect(() => renderToStaticMarkup(<Page history={true as never} />)).to.throw('Pass a history');
  });
});
