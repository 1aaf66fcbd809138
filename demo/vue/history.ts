import {BrowserHistory, announceNavigation, restoreScroll, splitRef} from 'snapback-router/history';
import {shallowRef} from 'vue';
import {showStackPanel} from '../shared/stack-panel.js';

export const history = new BrowserHistory({prefix: '/vue'});
showStackPanel(history);
restoreScroll(history);
announceNavigation(history);

/** The committed path. It never shows a move that was refused. */
export const path = shallowRef('/');
history.listen((_snapshot, {to}) => (path.value = splitRef(to.ref).pathname));
