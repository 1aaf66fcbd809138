import {PRODUCTS, type Product} from './products.js';

export const STATUSES = ['open', 'packed', 'shipped'] as const;

export type Status = (typeof STATUSES)[number];

export interface OrderLine {
  product: Product;
  quantity: number;
}

export interface Order {
  id: number;
  status: Status;
  note: string;
  lines: OrderLine[];
}

export type OrderChanges = Partial<Pick<Order, 'status' | 'note'>>;

export function totalOf(lines: OrderLine[]): number {
  return lines.reduce((sum, {product, quantity}) => sum + product.price * quantity, 0);
}

/** The same in every new tab. */
export const SAMPLE_ORDERS: Order[] = Array.from({length: 96}, (_, index) => ({
  id: index + 1,
  status: inTurn(index, [
    'open',
    'shipped',
    'packed',
    'shipped',
    'shipped',
    'open',
    'packed',
    'shipped',
  ]),
  note: index % 5 ? '' : 'Leave at the loading dock.',
  lines: Array.from({length: 3 - (index % 3)}, (_, line) => ({
    product: inTurn(index * 3 + line * 2, PRODUCTS),
    quantity: 1 + ((index + line) % 4),
  })),
}));

function inTurn<const T>(index: number, items: readonly T[]): T {
  return items[index % items.length]!;
}
