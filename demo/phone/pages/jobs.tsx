import {observer} from 'mobx-react';
import type {ReactNode} from 'react';
import {Await, Link} from 'snapback-router/react';
import {Page} from '../components/page.js';
import {Row} from '../components/row.js';
import {JOBS} from '../data.js';
import {job, route} from '../routes.js';
import {NotFoundPage} from './not-found.js';

export const JobListPage = observer(function JobListPage(): ReactNode {
  return (
    <Page title="Jobs" isRoot>
      <ul className="list">
        {JOBS.map(({id, title, address, time, status}) => (
          <li key={id}>
            <Link to={route.jobs.id} params={{id}}>
              <Row
                label={title}
                detail={address}
                value={status === 'Scheduled' ? time : <mark data-status={status}>{status}</mark>}
              />
            </Link>
          </li>
        ))}
      </ul>
    </Page>
  );
});

export function PartsPage(): ReactNode {
  return (
    <Await handle={job} notFound={<NotFoundPage />}>
      {({id, parts}) => (
        <Page title="Parts">
          <h2>For job {id}</h2>
          <ul className="list">
            {parts.map(part => (
              <li key={part}>
                <Row label={part} value="Packed" />
              </li>
            ))}
          </ul>
          <div className="list">
            <Link to={route.me.stock} preload>
              <Row label="Van stock" />
            </Link>
          </div>
          <p className="hint">That page belongs under Me, but opens in the tab that you are in.</p>
        </Page>
      )}
    </Await>
  );
}
