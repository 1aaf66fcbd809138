// Stands in for a server: slow, abortable, and down when the header's switch says so.
import {observable} from 'mobx';
import {ORDERS, type Order, type OrderChanges, type Status} from './orders.js';

const LATENCY_MS = 350;
const PAGE_SIZE = 24;

export const offline = observable.box(false);

export interface OrderQuery {
  page: number;
  status?: Status;
  q?: string;
}

export interface OrderPage {
  orders: Order[];
  count: number;
  page: number;
  pages: number;
}

export async function fetchOrders(query: OrderQuery, signal: AbortSignal): Promise<OrderPage> {
  await roundTrip(signal);
  const text = query.q?.trim().toLowerCase() ?? '';
  const found = ORDERS.filter(
    ({status, lines}) =>
      status === (query.status ?? status) &&
      lines.some(({product}) => product.name.toLowerCase().includes(text)),
  );
  const pages = Math.max(1, Math.ceil(found.length / PAGE_SIZE));
  const page = Math.min(Math.max(query.page, 1), pages);
  const orders = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
  return {orders, count: found.length, page, pages};
}

/** Resolves to `null` if there is no such order. */
export async function fetchOrder(id: number, signal: AbortSignal): Promise<Order | null> {
  await roundTrip(signal);
  return ORDERS[id - 1] ?? null;
}

export async function fetchUnpaid(): Promise<Order[]> {
  await roundTrip();
  return ORDERS.filter(({status}) => status === 'open').slice(0, 6);
}

export async function saveOrder(id: number, changes: OrderChanges): Promise<void> {
  await roundTrip();
  ORDERS[id - 1] = {...ORDERS[id - 1]!, ...changes};
}

async function roundTrip(signal?: AbortSignal): Promise<void> {
  await new Promise(resolve => setTimeout(resolve, LATENCY_MS));
  signal?.throwIfAborted();
  if (offline.get()) throw new Error('The server did not answer.');
}
