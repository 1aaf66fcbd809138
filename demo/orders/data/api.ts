// Stands in for a server.
import {readStored, writeStored} from '../storage.js';
import {roundTrip} from './network.js';
import {
  SAMPLE_ORDERS,
  totalOf,
  type Order,
  type OrderChanges,
  type OrderLine,
  type Status,
} from './orders.js';
import {PRODUCTS} from './products.js';

const PAGE_SIZE = 24;

const readOrders = (): Order[] => readStored('orders', SAMPLE_ORDERS);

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

export interface ProductSales {
  name: string;
  revenue: number;
}

export async function fetchOrders(query: OrderQuery, signal: AbortSignal): Promise<OrderPage> {
  await roundTrip(signal);
  const text = query.q?.trim().toLowerCase() ?? '';
  const found = readOrders().filter(
    ({status, lines}) =>
      status === (query.status ?? status) &&
      lines.some(({product}) => product.name.toLowerCase().includes(text)),
  );
  const pages = Math.max(1, Math.ceil(found.length / PAGE_SIZE));
  const page = Math.min(Math.max(query.page, 1), pages);
  const orders = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
  return {orders, count: found.length, page, pages};
}

export async function fetchOrder(id: number, signal: AbortSignal): Promise<Order | undefined> {
  await roundTrip(signal);
  return readOrders().find(order => order.id === id);
}

export async function fetchUnpaid(signal: AbortSignal): Promise<Order[]> {
  await roundTrip(signal);
  return readOrders()
    .filter(({status}) => status === 'open')
    .slice(0, 6);
}

/** The best seller comes first. */
export async function fetchSales(signal: AbortSignal): Promise<ProductSales[]> {
  await roundTrip(signal);
  const lines = readOrders().flatMap(order => order.lines);
  return PRODUCTS.map(({sku, name}) => ({
    name,
    revenue: totalOf(lines.filter(({product}) => product.sku === sku)),
  })).sort((a, b) => b.revenue - a.revenue);
}

export async function saveOrder(id: number, changes: OrderChanges): Promise<void> {
  await roundTrip();
  writeStored(
    'orders',
    readOrders().map(order => (order.id === id ? {...order, ...changes} : order)),
  );
}

export async function createOrder(lines: OrderLine[], address: string): Promise<Order> {
  await roundTrip();
  const orders = readOrders();
  const order: Order = {
    id: orders.length + 1,
    status: 'open',
    note: `Deliver to ${address}`,
    lines,
  };
  writeStored('orders', [...orders, order]);
  return order;
}

/** Signs in, and gives the user's id. */
export async function requestSession(): Promise<string> {
  await roundTrip();
  return 'staff';
}
