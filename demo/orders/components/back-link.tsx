import type {MouseEvent, ReactNode} from 'react';
import {isClickForBrowser, type RouteMatch} from 'snapback-router';
import {Link} from 'snapback-router/react';

/** Returns to a page as it was left, or opens it afresh if the tab has not been there. */
export function BackLink({to, children}: {to: RouteMatch; children: ReactNode}): ReactNode {
  function goBack(event: MouseEvent<HTMLAnchorElement>): void {
    // It is still a link, which can be opened in a new tab.
    if (isClickForBrowser(event, event.currentTarget)) return;
    event.preventDefault();
    to.$backTo({}, {keeps: 'sidebar'});
  }

  return (
    <Link to={to} onClick={goBack}>
      {children}
    </Link>
  );
}
