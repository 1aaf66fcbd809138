// Runs in plain Node, in a folder where only the packed package and Angular's router are installed.
// Angular's packages need its compiler when no build tool has linked them.
import '@angular/compiler';
import assert from 'node:assert/strict';
import {provideSnapback} from 'snapback-router/angular';
import {MemoryHistory, RouterError} from 'snapback-router/history';

assert.ok(provideSnapback(new MemoryHistory()));
// @ts-expect-error The history is missing.
assert.throws(() => provideSnapback(), RouterError);
