// Gives scenarios the engine: the history as `app.history`, and its module as `engine`.
import * as engine from 'snapback-router/history';
import {hashMode} from './kit.mjs';

export const history = new engine.BrowserHistory({hash: hashMode});

window.engine = engine;
window.app.history = history;
