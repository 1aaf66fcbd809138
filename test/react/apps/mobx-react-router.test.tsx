import {expect} from 'chai';
import {makeAutoObservable} from 'mobx';
import {observer} from 'mobx-react';
import {
  Link,
  Navigate,
  Route,
  Router,
  Routes,
  useNavigate,
  useParams,
  useSearchParams,
} from 'react-router';
import {HistoryStore, MemoryHistory} from 'snapback-router';
import {afterTest, flush, stackOf} from '../../router/setup.js';
import {observe} from '../../router/shop.js';
import {click, render} from '../render.js';

function Inbox() {
  const [search, setSearch] = useSearchParams();
  return (
    <>
      Inbox {search.get('show') ?? 'all'}
      <Link to="7" state={{from: 'inbox'}} />
      <button onClick={() => setSearch({show: 'unread'})} />
    </>
  );
}

function Message() {
  const navigate = useNavigate();
  return <button onClick={() => navigate(-1)}>Message {useParams().id}</button>;
}

function openMail(initialRef: string) {
  const history = new MemoryHistory({initialRef, prefix: '/mail'});
  const routing = new HistoryStore(history);
  afterTest(routing.dispose);
  const mail = makeAutoObservable({
    get isReading() {
      return routing.location.pathname.startsWith('/inbox/');
    },
    open: (id: number) => routing.push(`/inbox/${id}`),
  });

  const App = observer(() => (
    <Router location={routing.location} navigator={routing}>
      <Routes>
        <Route index element={<Navigate to="/inbox" replace />} />
        <Route path="inbox" element={<Inbox />} />
        <Route path="inbox/:id" element={<Message />} />
      </Routes>
    </Router>
  ));
  return {history, routing, mail, view: render(<App />)};
}

describe('an app that comes from mobx-react-router', () => {
  it("runs React Router's redirects, links and hooks, and a store sees the location", async () => {
    const {history, routing, mail, view} = openMail('/');
    const reading = observe(() => mail.isReading);
    await view.shows('Inbox all');
    click(view.find('button'));
    await view.shows('Inbox unread');
    expect(view.hrefs()).to.eql(['/mail/inbox/7']);
    click(view.find());
    await view.shows('Message 7');
    expect(routing.location.state).to.eql({from: 'inbox'});
    click(view.find('button'));
    await view.shows('Inbox unread');
    expect(stackOf(history)).to.equal('/inbox [/inbox?show=unread] /inbox/7');
    expect(reading).to.eql([false, true, false]);
  });

  it('navigates from a store', async () => {
    const {mail, view} = openMail('/inbox');
    await mail.open(8);
    await view.shows('Message 8');
  });

  it('never renders a page that a guard refuses, by link or by Back', async () => {
    const {history, mail, view} = openMail('/inbox');
    const frames = view.record();
    history.guard(async ({to}) => to.ref === '/inbox/8');
    click(view.find());
    await flush();
    await mail.open(8);
    await view.shows('Message 8');
    click(view.find('button'));
    await flush();
    expect([frames, stackOf(history)]).to.eql([['Inbox all', 'Message 8'], '/inbox [/inbox/8]']);
  });
});
