import {observer} from 'mobx-react';
import type {ReactNode} from 'react';
import {router} from '../routes.js';
import {Icon} from './icon.js';

interface PageProps {
  title: string;
  /** A tab's root has a large title, and no Back arrow. */
  isRoot?: boolean;
  children: ReactNode;
}

export function Page({title, isRoot = false, children}: PageProps): ReactNode {
  return (
    <>
      <title>{`${title} · Snapback Field`}</title>
      <header className={isRoot ? 'large-title' : 'top-bar'}>
        {!isRoot && <BackArrow />}
        <h1 tabIndex={-1}>{title}</h1>
      </header>
      {children}
    </>
  );
}

/** Names the page behind. A page that a plain link has opened has none, and the tabs lead on. */
const BackArrow = observer(function BackArrow(): ReactNode {
  const previous = router.$previous;
  if (!previous) return null;
  const title = previous.route?.$metadata.title;
  return (
    <button
      className="back"
      aria-label={title && `Back to ${title}`}
      // A second tap must not count on from the Back that is under way.
      onClick={() => router.$pending?.action !== 'traverse' && router.$back()}
    >
      <Icon name="back" />
      {title ?? 'Back'}
    </button>
  );
});
