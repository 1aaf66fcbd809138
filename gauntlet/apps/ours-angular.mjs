// The app comes first, since it loads Angular's compiler.
import {start} from './shared/angular.mjs';
import {provideSnapback} from 'snapback-router/angular';
import {BrowserHistory} from 'snapback-router/history';
import {hashMode} from './shared/kit.mjs';

start({config: {}, providers: [provideSnapback(new BrowserHistory({hash: hashMode}))]});
