import {makeAutoObservable, runInAction} from 'mobx';
import {saveOrder} from './data/api.js';
import type {Order, OrderChanges} from './data/orders.js';

/** The state of the edit form. */
export class Draft {
  values: OrderChanges;
  status: 'idle' | 'saving' | 'failed' = 'idle';
  private saved: OrderChanges;
  private readonly id: number;

  constructor({id, status, note}: Order) {
    this.id = id;
    this.values = this.saved = {status, note};
    makeAutoObservable(this);
  }

  get dirty(): boolean {
    return this.values.status !== this.saved.status || this.values.note !== this.saved.note;
  }

  change(changes: Partial<OrderChanges>): void {
    this.values = {...this.values, ...changes};
  }

  /** Resolves to whether it worked. */
  async save(): Promise<boolean> {
    const values = {...this.values};
    this.status = 'saving';
    try {
      await saveOrder(this.id, values);
      runInAction(() => {
        this.saved = values;
        this.status = 'idle';
      });
      return true;
    } catch {
      runInAction(() => (this.status = 'failed'));
      return false;
    }
  }
}
