import {PRODUCTS, type Product} from './products.js';

export const STATUSES = ['open', 'packed', 'shipped'] as const;

export type Status = (typeof STATUSES)[number];

export interface Order {
  id: number;
  status: Status;
  note: string;
  lines: {product: Product; quantity: number}[];
  total: number;
}

export type OrderChanges = Pick<Order, 'status' | 'note'>;

/** Sample data, the same on every load. */
export const ORDERS: Order[] = Array.from({length: 96}, (_, index) => {
  const lines = Array.from({length: 3 - (index % 3)}, (_, line) => ({
    product: PRODUCTS[(index * 3 + line * 2) % PRODUCTS.length]!,
    quantity: 1 + ((index + line) % 4),
  }));
  return {
    id: index + 1,
    status: STATUSES[[0, 2, 1, 2, 2, 0, 1, 2][index % 8]!]!,
    note: index % 5 ? '' : 'Leave at the loading dock.',
    lines,
    total: lines.reduce((sum, {product, quantity}) => sum + product.price * quantity, 0),
  };
});
