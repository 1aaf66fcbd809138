import {observable, runInAction} from 'mobx';

export interface ObservedBox<T> {
  get(): T;
  set(value: T): void;
}

/** An observable reference that can be set from anywhere, also under `enforceActions`. */
export function observedBox<T>(initial: T): ObservedBox<T> {
  const box = observable.box(initial, {deep: false});
  return {get: () => box.get(), set: value => runInAction(() => box.set(value))};
}
