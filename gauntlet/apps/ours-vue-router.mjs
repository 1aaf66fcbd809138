import {BrowserHistory} from 'snapback-router/history';
import {createVueRouter} from 'snapback-router/vue-router';
import {start} from './shared/vue-router.mjs';
import {hashMode} from './shared/kit.mjs';

start(options => createVueRouter(new BrowserHistory({hash: hashMode}), options));
