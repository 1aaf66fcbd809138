import {
  BrowserHistory,
  announceNavigation,
  createTabs,
  restoreScroll,
  viewTransitions,
} from 'snapback-router/history';

export const history = new BrowserHistory({prefix: '/phone'});
export const tabs = createTabs(history, {jobs: '/jobs', inbox: '/inbox', me: '/me'});

restoreScroll(history, {container: () => document.querySelector('main')});
announceNavigation(history);
viewTransitions(history, {when: ({action}) => action !== 'replace'});
