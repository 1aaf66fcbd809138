'use client';
import {createTabs} from 'snapback-router/history';
import {useCurrentTab} from 'snapback-router/next';
import {useHistory} from './snapback.js';

const ROOTS = {a: '/a', b: '/b'};

/** In the browser, only a tab that sets `TABS` has tabs. */
export function TabBar() {
  const history = useHistory();
  const isWanted = typeof window === 'undefined' || window.TABS;
  const tabs = createTabs(isWanted ? history : undefined, ROOTS);
  const current = useCurrentTab(tabs);
  return (
    <>
      <output id="tab">{current ? `${current} ${tabs.refOf('a')}` : 'no tab'}</output>
      <output id="engine" suppressHydrationWarning>
        {typeof history}
      </output>
      {Object.keys(ROOTS).map(name => (
        <button key={name} id={`select-${name}`} onClick={() => tabs.select(name)}>
          {name}
        </button>
      ))}
    </>
  );
}
