import {
  APP_BASE_HREF,
  HashLocationStrategy,
  Location,
  LocationStrategy,
  PlatformLocation,
} from '@angular/common';
import {
  inject,
  makeEnvironmentProviders,
  provideEnvironmentInitializer,
  type EnvironmentProviders,
} from '@angular/core';
import {Router} from '@angular/router';
import type {IHistory} from '../history/index.js';
import {askBeforeLinks} from './angular/consent.js';
import {EngineLocation} from './angular/location.js';
import {checkBase, checkHistory, refuse} from './set-up.js';

/** Runs Angular's router and `Location` on `history`. List it after `provideRouter`. */
export function provideSnapback(history: IHistory): EnvironmentProviders {
  checkHistory(history);
  return makeEnvironmentProviders([
    // Every `LocationStrategy` is built on this, so the app keeps its own.
    {provide: PlatformLocation, useFactory: () => new EngineLocation(history)},
    history.hash ? {provide: LocationStrategy, useClass: HashLocationStrategy} : [],
    provideEnvironmentInitializer(() => {
      const platform = inject(PlatformLocation);
      const location = inject(Location);
      if (!(platform instanceof EngineLocation) || !platform.isBehind(location)) {
        refuse('Remove other providers of Location or PlatformLocation.');
      }
      if (inject(LocationStrategy) instanceof HashLocationStrategy !== history.hash) {
        refuse('Remove withHashLocation(), and use the hash option of the history.');
      }
      const base = inject(APP_BASE_HREF, {optional: true}) ?? platform.getBaseHrefFromDOM();
      checkBase(history, 'The base href', base);
      const router = inject(Router);
      platform.follow(router, location);
      askBeforeLinks(history, router, location);
    }),
  ]);
}
