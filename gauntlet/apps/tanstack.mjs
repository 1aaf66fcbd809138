import {createBrowserHistory, createHashHistory} from '@tanstack/react-router';
import {start} from './shared/tanstack.mjs';
import {hashMode} from './shared/kit.mjs';

start(hashMode ? createHashHistory() : createBrowserHistory());
