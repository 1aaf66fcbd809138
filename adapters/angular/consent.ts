import type {Location} from '@angular/common';
import {NgZone, inject, untracked} from '@angular/core';
import type {Router} from '@angular/router';
import type {IHistory} from '../../history/index.js';
import {locate} from '../address.js';
import {withConsent} from '../consent.js';

/** Puts the router's own navigations to the layers and leave dialogs. Links and `navigate` end up here. */
export function askBeforeNavigating(history: IHistory, router: Router, location: Location): void {
  const zone = inject(NgZone);
  const navigateByUrl = router.navigateByUrl.bind(router);

  router.navigateByUrl = (url, extras) => {
    const target = extras?.browserUrl ?? url;
    const path = typeof target === 'string' ? target : router.serializeUrl(target);
    const action = extras?.replaceUrl || path === router.url ? 'replace' : 'push';
    const findRef = (): string => locate(history, location.prepareExternalUrl(path)).ref;
    const navigate = (): Promise<boolean> => navigateByUrl(url, extras);
    // The answer may come outside Angular's zone.
    const start = NgZone.isInAngularZone() ? () => zone.run(navigate) : navigate;
    // An effect that navigates must not come to depend on what `canClose` reads.
    return untracked(() => withConsent(history, action, findRef, start, false));
  };
}
