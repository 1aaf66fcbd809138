import {RouteMatch, Router} from 'boring-router';
import {BrowserHistory} from 'boring-router-react';
import {start} from './shared/hook-router.mjs';

start({BrowserHistory, Router, RouteMatch});
