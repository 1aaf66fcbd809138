import {BrowserHistory} from 'snapback-router/history';

export const history = new BrowserHistory({prefix: '/vue'});
