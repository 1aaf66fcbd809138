import type {ReactNode} from 'react';
import {Link} from 'snapback-router/react';
import {Page} from '../components/page.js';
import {Row} from '../components/row.js';
import {NOTIFICATION_HREF} from '../notification.js';
import {route} from '../routes.js';

export function MePage(): ReactNode {
  return (
    <Page title="Me" isRoot>
      <div className="list">
        <Row label="Van 7" detail="Heating and gas, north district" />
        <Link to={route.me.stock} preload>
          <Row label="Van stock" />
        </Link>
      </div>
      <p className="hint">The stock's code and routes are fetched when you first open it.</p>
      <div className="list">
        <a href={NOTIFICATION_HREF} target="_blank">
          <Row label="Open a notification" detail="The parts for job 62 are packed" />
        </a>
      </div>
      <p className="hint">It starts the app afresh on a deep page, with the way up behind it.</p>
      <div className="list">
        <a href="/">
          <Row label="The desktop demo" />
        </a>
      </div>
    </Page>
  );
}
