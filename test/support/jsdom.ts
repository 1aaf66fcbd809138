// Loaded ahead of the React tests in Node: React DOM looks for a DOM once, when it is imported.
import {JSDOM} from 'jsdom';

const {window} = new JSDOM('<!doctype html>', {url: 'http://localhost/', pretendToBeVisual: true});

// Node's own globals stay, since chai needs its `Event`. Elements take a `window.Event`.
for (const name of Object.getOwnPropertyNames(window)) {
  if (name.startsWith('_') || name in globalThis) continue;
  Object.defineProperty(globalThis, name, {
    configurable: true,
    writable: true,
    value: window[name],
  });
}
