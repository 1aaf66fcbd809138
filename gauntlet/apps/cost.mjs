// The page that `cost.mjs` times. Each tab starts one of these histories.
import {createBrowserHistory as createTanStackHistory} from '@tanstack/history';
import {createBrowserHistory} from 'history';
import {BrowserHistory} from 'snapback-router/history';
import {createWebHistory} from 'vue-router';

const HISTORIES = {
  native: () => ({
    push: (url, data) => history.pushState(data, '', url),
    replace: (url, data) => history.replaceState(data, '', url),
  }),
  history: createBrowserHistory,
  tanstack: createTanStackHistory,
  'vue-router': createWebHistory,
  floor: createFloor,
  ours: () => new BrowserHistory(),
};

/** The least that an exact engine must do: clone, stamp, write, read back, and follow the entries. */
function createFloor() {
  navigation.addEventListener('currententrychange', () => navigation.currentEntry.key);
  const onDispose = () => {};
  const writer = method => (url, data) => {
    const before = history.state;
    const stamp = {version: 1, id: 1, data: structuredClone(data)};
    history[method]({snapback: stamp}, '', new URL(url, document.URL).href);
    if (method === 'pushState') {
      navigation.currentEntry.addEventListener('dispose', onDispose);
      navigation.entries();
    }
    return history.state !== before && location.href;
  };
  return {push: writer('pushState'), replace: writer('replaceState')};
}

const {port1, port2} = new MessageChannel();
let api;
let serial = 0;

function nextTask() {
  return new Promise(resolve => {
    port1.onmessage = resolve;
    port2.postMessage(0);
  });
}

window.start = name => {
  api = HISTORIES[name]();
};

/** Each call gets a task of its own and the whole loop is timed, so work that is put off counts. */
window.measure = async (method, calls, dataLength) => {
  const began = performance.now();
  for (let i = 0; i < calls; i++) {
    const url = `/orders/${++serial}?tab=items`;
    await api[method](url, dataLength ? {text: 'x'.repeat(dataLength)} : undefined);
    await nextTask();
    if (location.pathname + location.search !== url) throw new Error(`The address is not ${url}.`);
  }
  return ((performance.now() - began) / calls) * 1000;
};
