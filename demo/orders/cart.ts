import {autorun, makeAutoObservable} from 'mobx';
import type {OrderLine} from './data/orders.js';
import type {Product} from './data/products.js';
import {readStored, writeStored} from './storage.js';

/** What the checkout will order, and where to. */
class Cart {
  lines = readStored<OrderLine[]>('cart', []);
  address = readStored('address', '');

  constructor() {
    makeAutoObservable(this);
    autorun(() => writeStored('cart', this.lines));
    autorun(() => writeStored('address', this.address));
  }

  get count(): number {
    return this.lines.reduce((sum, {quantity}) => sum + quantity, 0);
  }

  lineOf({sku}: Product): OrderLine | undefined {
    return this.lines.find(line => line.product.sku === sku);
  }

  add(product: Product): void {
    const line = this.lineOf(product);
    if (line) line.quantity++;
    else this.lines.push({product, quantity: 1});
  }

  setAddress(address: string): void {
    this.address = address;
  }

  clear(): void {
    this.lines = [];
    this.address = '';
  }
}

export const cart = new Cart();
