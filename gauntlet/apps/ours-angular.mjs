// The app comes first, since it loads Angular's compiler.
import {start} from './shared/angular.mjs';
import {provideSnapback} from 'snapback-router/angular';
import {history} from './shared/engine.mjs';

start({config: {}, providers: [provideSnapback(history)]});
