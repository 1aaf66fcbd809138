import {RouteMatch, Router} from 'snapback-router';
import {history} from './shared/engine.mjs';
import {start} from './shared/hook-router.mjs';

start({history, Router, RouteMatch});
