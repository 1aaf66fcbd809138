import {BrowserHistory, announceNavigation, restoreScroll} from 'snapback-router/history';
import {showStackPanel} from '../shared/stack-panel.js';

export const history = new BrowserHistory();

showStackPanel(history);
restoreScroll(history);
announceNavigation(history);
