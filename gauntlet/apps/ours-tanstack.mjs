import {toTanStackHistory} from 'snapback-router/tanstack';
import {start} from './shared/tanstack.mjs';
import {history} from './shared/engine.mjs';

start(toTanStackHistory(history));
