// A feature that knows nothing of the app's routes but the one that it is given.
import type {ReactNode} from 'react';
import {intParam, notFound, type RouteMatch} from 'snapback-router';
import {Await, Link, Route} from 'snapback-router/react';
import {Page} from './components/page.js';
import {Row} from './components/row.js';
import {JOBS} from './data.js';
import {NotFoundPage} from './pages/not-found.js';

const NAMES = [...new Set(JOBS.flatMap(job => [...job.parts]))].sort();
const ITEMS = NAMES.map((name, i) => ({id: i + 1, name, count: 1 + ((i * 5) % 9)}));

export default function mount(parent: RouteMatch): {pages: ReactNode} {
  const routes = parent.$mount({item: {$match: intParam(), $metadata: {title: 'Item'}}});
  const item = routes.item.$load(next => {
    const found = ITEMS.find(({id}) => id === next.$params.item);
    if (!found) throw notFound();
    return found;
  });

  const list = (
    <Page title="Van stock">
      <ul className="list">
        {ITEMS.map(({id, name, count}) => (
          <li key={id}>
            <Link to={routes.item} params={{item: id}}>
              <Row label={name} value={count} />
            </Link>
          </li>
        ))}
      </ul>
    </Page>
  );
  const details = (
    <Await handle={item} notFound={<NotFoundPage />}>
      {({id, name, count}) => (
        <Page title={name}>
          <div className="list">
            <Row label="In the van" value={count} />
            <Row label="Drawer" value={id} />
          </div>
        </Page>
      )}
    </Await>
  );
  return {
    pages: (
      <>
        <Route match={routes} exact>
          {list}
        </Route>
        <Route match={routes.item}>{details}</Route>
      </>
    ),
  };
}
