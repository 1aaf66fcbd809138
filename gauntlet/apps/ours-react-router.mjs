import {BrowserHistory} from 'snapback-router/history';
import {createReactRouter} from 'snapback-router/react-router';
import {start} from './shared/react-router.mjs';
import {hashMode} from './shared/kit.mjs';

start(routes => createReactRouter(new BrowserHistory({hash: hashMode}), routes));
