import {createVueRouter} from 'snapback-router/vue-router';
import {start} from './shared/vue-router.mjs';
import {history} from './shared/engine.mjs';

start(options => createVueRouter(history, options));
