import {RouteMatch, Router} from 'boring-router';
import {BrowserHistory} from 'boring-router-react';
import {start} from './shared/hook-router.mjs';
import {hashMode} from './shared/kit.mjs';

start({history: new BrowserHistory({hash: hashMode}), Router, RouteMatch});
