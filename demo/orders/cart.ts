import {autorun, makeAutoObservable, runInAction} from 'mobx';
import {createOrder} from './data/api.js';
import type {Order, OrderLine} from './data/orders.js';
import type {Product} from './data/products.js';
import {readStored, writeStored} from './storage.js';

/** What the checkout will order, and where to. */
class Cart {
  lines = readStored<OrderLine[]>('cart', []);
  address = readStored('address', '');
  /** The orders that this tab has placed. */
  placed = readStored<Order[]>('placed', []);
  /** It is here and not in a page, because the user can leave that page and return. */
  isOrdering = false;

  constructor() {
    makeAutoObservable(this);
    autorun(() => writeStored('cart', this.lines));
    autorun(() => writeStored('address', this.address));
    autorun(() => writeStored('placed', this.placed));
  }

  get count(): number {
    return this.lines.reduce((sum, {quantity}) => sum + quantity, 0);
  }

  lineOf({sku}: Product): OrderLine | undefined {
    return this.lines.find(line => line.product.sku === sku);
  }

  stockOf({sku, stock}: Product): number {
    return this.placed
      .flatMap(order => order.lines)
      .reduce((left, line) => (line.product.sku === sku ? left - line.quantity : left), stock);
  }

  canAdd(product: Product): boolean {
    return !this.isOrdering && (this.lineOf(product)?.quantity ?? 0) < this.stockOf(product);
  }

  add(product: Product): void {
    if (!this.canAdd(product)) return;
    const line = this.lineOf(product);
    if (line) line.quantity++;
    else this.lines.push({product, quantity: 1});
  }

  setAddress(address: string): void {
    this.address = address;
  }

  /** Orders what is in the cart, and empties it. Resolves to `undefined` if that fails. */
  async order(): Promise<Order | undefined> {
    this.isOrdering = true;
    const order = await createOrder(this.lines, this.address.trim()).catch(() => undefined);
    runInAction(() => {
      this.isOrdering = false;
      if (!order) return;
      this.placed.push(order);
      this.clear();
    });
    return order;
  }

  clear(): void {
    this.lines = [];
    this.address = '';
  }
}

export const cart = new Cart();
