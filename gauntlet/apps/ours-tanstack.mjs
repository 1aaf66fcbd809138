import {BrowserHistory} from 'snapback-router/history';
import {toTanStackHistory} from 'snapback-router/tanstack';
import {start} from './shared/tanstack.mjs';
import {hashMode} from './shared/kit.mjs';

start(toTanStackHistory(new BrowserHistory({hash: hashMode})));
