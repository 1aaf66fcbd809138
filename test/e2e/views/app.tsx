// A React app on the router, with every extra that the page's `window.extras` names.
import {observer} from 'mobx-react';
import {createRoot} from 'react-dom/client';
import {RouteMatch, Router} from 'snapback-router';
import {
  BrowserHistory,
  announceNavigation,
  interceptLinks,
  restoreScroll,
  viewTransitions,
} from 'snapback-router/history';
import {Link, Route} from 'snapback-router/react';

const EXTRAS = {announceNavigation, interceptLinks, restoreScroll, viewTransitions};

export type Extra = keyof typeof EXTRAS;

const tab = new BrowserHistory();
const router = new Router(tab);
const route = router.$route({
  start: true,
  guide: true,
  article: true,
  list: {$exact: true, $query: {page: true}, $children: {id: {$match: RouteMatch.SEGMENT}}},
  find: {$children: {term: {$match: RouteMatch.SEGMENT}}},
});
for (const extra of (window as unknown as {extras: Extra[]}).extras) EXTRAS[extra](tab);
Object.assign(window, {tab, router, route});

const gap = <div style={{height: 3000}} />;
const ITEMS = Array.from({length: 100}, (_, i) => String(i));
const ARTICLE = '<a id="plain" href="/list/7">Seven</a> <a id="jump" href="#end">End</a>';

const App = observer(function App() {
  const find = (term: string, method: '$push' | '$replace') => route.find.term[method]({term});
  return (
    <>
      <nav style={{position: 'fixed', top: 0, right: 0}}>
        <Link id="to-part" to={route.guide} hash="part">
          Part
        </Link>
        <Link id="to-start" to={route.start}>
          Start
        </Link>
        <input id="replaces" onChange={event => find(event.target.value, '$replace')} />
        <input id="pushes" onChange={event => find(event.target.value, '$push')} />
        <form
          onSubmit={event => {
            event.preventDefault();
            find('sent', '$push');
          }}
        >
          <input id="submits" />
        </form>
      </nav>
      <Route match={route.start}>
        <h1 id="start">Start</h1>
      </Route>
      <Route match={route.guide}>
        <h1 id="guide">Guide</h1>
        <button id="above" />
        {gap}
        <h2 id="part">Part</h2>
        <button id="below" />
        {gap}
      </Route>
      <Route match={route.article}>
        <h1 id="article">Article</h1>
        <p dangerouslySetInnerHTML={{__html: ARTICLE}} />
        <Link id="replacing" to={route.start} replace>
          Start
        </Link>
        {gap}
        <h2 id="end">End</h2>
      </Route>
      <Route match={route.list} exact>
        <h1 id="list">List</h1>
        {ITEMS.map(id => (
          <Link key={id} to={route.list.id} params={{id}} style={{display: 'block', height: 100}}>
            {`item-${id}`}
          </Link>
        ))}
      </Route>
      <Route match={route.list.id}>{({$params}) => <h1 id="item">Item {$params.id}</h1>}</Route>
      <Route match={route.find.term}>{({$params}) => <h1 id="find">Find {$params.term}</h1>}</Route>
    </>
  );
});

// Late, as in any app that waits for data: the browser has given up on the fragment by then.
setTimeout(() => createRoot(document.getElementById('root')!).render(<App />), 100);
