import {BrowserHistory, announceNavigation, restoreScroll} from 'snapback-router/history';

export const history = new BrowserHistory();

restoreScroll(history);
announceNavigation(history);
