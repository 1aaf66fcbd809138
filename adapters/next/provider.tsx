import {useRouter as usePagesRouter} from 'next/compat/router.js';
import {useRouter} from 'next/navigation.js';
import {Component, createContext, useContext, type ReactNode} from 'react';
import {RouterError, type BrowserHistory} from '../../history/index.js';
import {findAppRouter} from './internals.js';
import type {Router} from './navigations.js';
import {NextHistory} from './next-history.js';

/** `null` outside the provider. */
const HistoryContext = createContext<BrowserHistory | undefined | null>(null);

/** One for the document, since it has to outlive a root layout that mounts again. */
let connection: {history: NextHistory | undefined} | undefined;

/** Puts the engine under the App Router. It goes in the root layout, outside any `<Suspense>`. */
export function SnapbackProvider({children}: {children?: ReactNode}): ReactNode {
  const router = useRouter();
  if (usePagesRouter()) {
    refuse('SnapbackProvider needs the App Router, and this is a page of the Pages Router.');
  }
  return <Connector router={router}>{children}</Connector>;
}

/** The engine, for `guard`, `backTo`, `removeEntries` and `setUser`. It is `undefined` on the server. */
export function useHistory(): BrowserHistory | undefined {
  const history = useContext(HistoryContext);
  if (history === null) {
    refuse('This hook needs a SnapbackProvider above it. Put one in app/layout.');
  }
  return history;
}

/** A class, since only an instance leads to the tree above it. */
class Connector extends Component<{router: Router; children: ReactNode}> {
  override componentDidMount(): void {
    // Next has written its first state by now.
    if (!connection?.history || connection.history.knowsNextState) return;
    connection.history.dispose();
    connection = giveUp();
    this.forceUpdate();
  }

  override render(): ReactNode {
    // An effect would be too late: Next writes its first state ahead of all others.
    if (typeof window !== 'undefined') connection ??= connect(this, this.props.router);
    const {Provider} = HistoryContext;
    return <Provider value={connection?.history}>{this.props.children}</Provider>;
  }
}

function connect(component: object, router: Router): NonNullable<typeof connection> {
  const app = findAppRouter(component);
  if (app?.isNested) {
    refuse('SnapbackProvider must be in the root layout, outside any Suspense.');
  }
  return app ? {history: new NextHistory(app, router)} : giveUp();
}

function giveUp(): NonNullable<typeof connection> {
  console.error(
    'snapback-router does not know this version of Next, and leaves it to work alone. No move is held.',
  );
  return {history: undefined};
}

function refuse(advice: string): never {
  throw new RouterError('invalid-argument', advice);
}
