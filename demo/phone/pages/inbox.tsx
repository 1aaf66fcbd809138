import type {ReactNode} from 'react';
import {Await, Link} from 'snapback-router/react';
import {Page} from '../components/page.js';
import {Row} from '../components/row.js';
import {MESSAGES} from '../data.js';
import {message, route} from '../routes.js';
import {NotFoundPage} from './not-found.js';

export function InboxPage(): ReactNode {
  return (
    <Page title="Inbox" isRoot>
      <ul className="list">
        {MESSAGES.map(({id, from, text, job}) => (
          <li key={id}>
            <Link to={route.inbox.id} params={{id}}>
              <Row label={from} detail={text} value={`Job ${job.id}`} />
            </Link>
          </li>
        ))}
      </ul>
    </Page>
  );
}

export function MessagePage(): ReactNode {
  return (
    <Await handle={message} notFound={<NotFoundPage />}>
      {({from, text, job}) => (
        <Page title={from}>
          <p className="bubble">{text}</p>
          <h2>About</h2>
          <div className="list">
            <Link to={route.jobs.id} params={{id: job.id}}>
              <Row label={job.title} detail={job.address} value={job.time} />
            </Link>
          </div>
          <p className="hint">The job opens in this tab, so Back returns to the message.</p>
        </Page>
      )}
    </Await>
  );
}
