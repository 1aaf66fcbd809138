import type {BrowserHistory} from '../../history/index.js';

/** The ref that the address bar shows for the current entry. Next knows no other. */
export function addressOf({entry}: BrowserHistory): string {
  return entry.mask ?? entry.ref;
}

/** Whether the address bar shows the current entry, which it does not while a Back is held. */
export function isAtRest(history: BrowserHistory): boolean {
  return history.getRefByHRef(location.href) === addressOf(history);
}
