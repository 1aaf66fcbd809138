import type {ReactNode} from 'react';
import {isClickForBrowser} from 'snapback-router';
import {useCurrentTab} from 'snapback-router/react';
import {history, tabs} from '../history.js';
import {Icon} from './icon.js';

const LABELS = {jobs: 'Jobs', inbox: 'Inbox', me: 'Me'};

export function TabBar(): ReactNode {
  const current = useCurrentTab(tabs);
  return (
    <nav className="tab-bar" aria-label="Tabs">
      {tabs.names.map(name => (
        <a
          key={name}
          href={history.getHRefByRef(tabs.refOf(name))}
          aria-current={name === current}
          onClick={event => {
            // It is still a link, which can be opened in a new window.
            if (isClickForBrowser(event, event.currentTarget)) return;
            event.preventDefault();
            tabs.select(name);
          }}
        >
          <Icon name={name} />
          {LABELS[name]}
        </a>
      ))}
    </nav>
  );
}
