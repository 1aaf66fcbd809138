import type {EnvironmentProviders} from '@angular/core';
import type {RouterHistory} from '@tanstack/history';
import type {DataRouter} from 'react-router';
import {provideSnapback} from 'snapback-router/angular';
import {BrowserHistory, MemoryHistory} from 'snapback-router/history';
import {createReactRouter} from 'snapback-router/react-router';
import {toTanStackHistory} from 'snapback-router/tanstack';
import {createVueRouter} from 'snapback-router/vue-router';
import {createWebHistory, type Router} from 'vue-router';
import {typeOf} from './expect.js';

const history = new BrowserHistory<{order: number}>();

typeOf(createReactRouter(history, [{path: '/'}], {basename: '/'})).is<DataRouter>();
typeOf(toTanStackHistory(history)).is<RouterHistory>();
typeOf(provideSnapback(new MemoryHistory())).is<EnvironmentProviders>();
typeOf(
  createVueRouter(history, {
    routes: [],
    scrollBehavior: to => typeOf(to.path).is<string>(),
  }),
).is<Router>();

// @ts-expect-error The window belongs to the history.
createReactRouter(history, [], {window});
// @ts-expect-error A tab follows one history.
createVueRouter(history, {routes: [], history: createWebHistory()});
// @ts-expect-error The browser's own history is not one of ours.
toTanStackHistory(window.history);
