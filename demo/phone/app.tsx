import {observer} from 'mobx-react';
import type {ReactNode} from 'react';
import {Route} from 'snapback-router/react';
import {Sheet} from './components/sheet.js';
import {TabBar} from './components/tab-bar.js';
import {InboxPage, MessagePage} from './pages/inbox.js';
import {JobPage} from './pages/job.js';
import {JobListPage, PartsPage} from './pages/jobs.js';
import {MePage} from './pages/me.js';
import {NotFoundPage} from './pages/not-found.js';
import {route, router, stock} from './routes.js';

export function App(): ReactNode {
  return (
    <>
      <main>
        <Route match={route.jobs} exact component={JobListPage} />
        <Route match={route.jobs.id} exact component={JobPage} />
        <Route match={route.jobs.id.parts} component={PartsPage} />
        <Route match={route.inbox} exact component={InboxPage} />
        <Route match={route.inbox.id} component={MessagePage} />
        <Route match={route.me} exact component={MePage} />
        <Route match={route.me.stock}>{() => stock.value?.pages}</Route>
        <Route match={route.notFound} component={NotFoundPage} />
      </main>
      <Failure />
      <TabBar />
      <LeaveQuestion />
    </>
  );
}

/** It goes with the next navigation. */
const Failure = observer(function Failure(): ReactNode {
  return (
    <div role="alert">
      {router.$error && (
        <p className="toast">That did not load. Check your connection, and tap again.</p>
      )}
    </div>
  );
});

/** The one dialog for every blocker. The safe answer comes first, so it has focus. */
const LeaveQuestion = observer(function LeaveQuestion(): ReactNode {
  const blocked = router.$blocked;
  if (!blocked) return null;
  return (
    <Sheet title="Leave without saving?" role="alertdialog" onClose={blocked.stay}>
      <button onClick={blocked.stay}>Keep editing</button>
      <button className="danger" onClick={blocked.proceed}>
        Leave
      </button>
    </Sheet>
  );
});
