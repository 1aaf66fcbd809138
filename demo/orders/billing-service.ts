import {makeAutoObservable, runInAction} from 'mobx';
import {fetchUnpaid} from './data/api.js';
import type {Order} from './data/orders.js';

/** A route's service: its methods are hooks, and `unpaid` shows as `route.billing.unpaid`. */
export class BillingService {
  unpaid: Order[] = [];

  constructor() {
    makeAutoObservable(this);
  }

  async willEnter(): Promise<void> {
    const unpaid = await fetchUnpaid();
    runInAction(() => (this.unpaid = unpaid));
  }

  /** Private data does not outlive its page. */
  afterLeave(): void {
    this.unpaid = [];
  }
}
