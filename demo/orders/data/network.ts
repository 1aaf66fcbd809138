// Stands in for the way to a server. The switches in the top bar make it slow, or cut it.
import {autorun, observable} from 'mobx';
import {readStored, writeStored} from '../storage.js';

const LATENCY_MS = 350;
const SLOW_LATENCY_MS = 2500;

export const offline = observable.box(false);
export const slow = observable.box(readStored('slow', false));
autorun(() => writeStored('slow', slow.get()));

export async function roundTrip(signal?: AbortSignal): Promise<void> {
  await new Promise(resolve => setTimeout(resolve, slow.get() ? SLOW_LATENCY_MS : LATENCY_MS));
  signal?.throwIfAborted();
  if (offline.get()) throw new Error('The server did not answer.');
}
