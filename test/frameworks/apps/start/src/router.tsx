import {createRouter} from '@tanstack/react-router';
import {BrowserHistory} from 'snapback-router/history';
import {toTanStackHistory} from 'snapback-router/tanstack';
import {routeTree} from './routeTree.gen';

export function getRouter() {
  // On the server, Start puts in a history of its own.
  const engine = import.meta.env.SSR ? undefined : new BrowserHistory();
  return createRouter({routeTree, history: engine && toTanStackHistory(engine), context: {engine}});
}
