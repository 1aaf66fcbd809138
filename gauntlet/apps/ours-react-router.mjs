import {createReactRouter} from 'snapback-router/react-router';
import {start} from './shared/react-router.mjs';
import {history} from './shared/engine.mjs';

start(routes => createReactRouter(history, routes));
