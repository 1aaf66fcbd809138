import {RouteMatch, Router} from 'snapback-router';
import {BrowserHistory} from 'snapback-router/history';
import {start} from './shared/hook-router.mjs';

start({BrowserHistory, Router, RouteMatch});
