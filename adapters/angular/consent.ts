import type {Location} from '@angular/common';
import {NgZone, inject} from '@angular/core';
import type {Router} from '@angular/router';
import type {IHistory} from '../../history/index.js';
import {clickedLink, withConsent} from '../consent.js';

/** Puts the router's links to the layers and leave dialogs. `RouterLink` calls `navigateByUrl`. */
export function askBeforeLinks(history: IHistory, router: Router, location: Location): void {
  const zone = inject(NgZone);
  const navigateByUrl = router.navigateByUrl.bind(router);

  router.navigateByUrl = (url, extras) => {
    const path = (): string => (typeof url === 'string' ? url : router.serializeUrl(url));
    const link = clickedLink(history, () =>
      history.getRefByHRef(location.prepareExternalUrl(path())),
    );
    if (!link) return navigateByUrl(url, extras);
    // The router adds no entry for the address that it is on.
    const action = extras?.replaceUrl || path() === router.url ? 'replace' : 'push';
    // The answer may come outside Angular's zone.
    const start = (): Promise<boolean> => zone.run(() => navigateByUrl(url, extras));
    return withConsent(history, action, link, start, false);
  };
}
