import type {ReactNode} from 'react';

interface PageProps {
  title: string;
  /** A link to the page above this one. */
  parent?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** Gives a page the title that `announceNavigation` speaks and the heading that it focuses. */
export function Page({title, parent, actions, children}: PageProps): ReactNode {
  return (
    <>
      <title>{`${title} · Snapback Supply`}</title>
      {parent && <p className="parent">{parent}</p>}
      <header className="page-header">
        <h1 tabIndex={-1}>{title}</h1>
        {actions}
      </header>
      {children}
    </>
  );
}
