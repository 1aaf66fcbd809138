import type {BrowserHistory} from '../../history/index.js';

/** The ref that the address bar shows for the current entry. Next knows no other. */
export function addressOf({entry}: BrowserHistory): string {
  return entry.mask ?? entry.ref;
}

/** Whether the address bar shows the current entry, which it does not while a Back is held. */
export function isAtRest(history: BrowserHistory): boolean {
  return history.getRefByHRef(location.href) === addressOf(history);
}

/**
 * To the engine, the root under a base path is `/shop/`. To Next it is `/shop`, unless it has
 * `trailingSlash`. This keeps whichever the page wrote last.
 */
export class RootSpelling {
  readonly #basePath: string;
  #pathname: string;

  constructor(basePath: string, trailingSlash: boolean) {
    this.#basePath = basePath;
    this.#pathname = trailingSlash ? `${basePath}/` : basePath;
    this.learn(new URL(location.href));
  }

  learn(url: URL): void {
    if (this.#isRoot(url)) this.#pathname = url.pathname;
  }

  respell(href: string | URL): string | URL {
    const url = new URL(href, location.href);
    return this.#isRoot(url) ? Object.assign(url, {pathname: this.#pathname}) : href;
  }

  #isRoot({pathname}: URL): boolean {
    return !!this.#basePath && pathname.replace(/\/$/, '') === this.#basePath;
  }
}
