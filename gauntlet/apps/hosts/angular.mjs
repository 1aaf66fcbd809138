// Angular's router: canDeactivate for refusals, canActivate for redirects, a resolver for data.
import '@angular/compiler';
import * as common from '@angular/common';
import {Component, NgZone, effect, inject, provideZoneChangeDetection, signal} from '@angular/core';
import {bootstrapApplication} from '@angular/platform-browser';
import * as routing from '@angular/router';
import {provideSnapback} from 'snapback-router/angular';
import * as kit from './kit.mjs';

const {APP_BASE_HREF, Location, LocationStrategy} = common;
const {ActivatedRoute, RedirectCommand, Router, RouterLink, RouterOutlet} = routing;
const {app, history, note, setUp} = kit;
const hasZone = 'Zone' in window;
const pathOf = ({url}) => url.replace(/[?#].*/, '');

const Page = Component({
  selector: 'app-page',
  template: '<h1>{{path()}}</h1><a id="link" routerLink="/linked" [queryParams]="{q: 1}">Link</a>',
  imports: [RouterLink],
})(
  class {
    path = signal('');
    constructor() {
      inject(ActivatedRoute).url.subscribe(segments => {
        if (hasZone) NgZone.assertInAngularZone();
        this.path.set(`/${segments.join('/')}`);
        kit.rendered(this.path());
      });
    }
  },
);
const Tidy = Component({selector: 'app-tidy', template: '<h1>/tidy</h1>'})(
  class {
    constructor() {
      kit.rendered('/tidy');
      inject(Location).replaceState('/tidy', `visit=${app.shown.length}`);
    }
  },
);
const Counter = Component({selector: 'app-counter', template: '<h1>/counter</h1>'})(
  class {
    constructor() {
      const location = inject(Location);
      const state = location.getState();
      location.replaceState(location.path(), '', {...state, visits: (state.visits ?? 0) + 1});
    }
  },
);
const Search = Component({selector: 'app-search', template: '<h1>/search</h1>'})(
  class {
    query = signal('tea');
    constructor() {
      const location = inject(Location);
      effect(() => location.replaceState('/search', `q=${this.query()}`));
    }
  },
);
const Root = Component({
  selector: 'app-root',
  template: '<router-outlet />',
  imports: [RouterOutlet],
})(class {});

function canActivate(_route, next) {
  const to = kit.redirectFor(pathOf(next));
  return to ? inject(Router).parseUrl(to) : true;
}

async function resolve(_route, next) {
  const router = inject(Router);
  const to = await kit.loadOrRedirect(pathOf(next));
  return to && new RedirectCommand(router.parseUrl(to));
}

const routes = [
  {path: 'tidy', component: Tidy},
  {path: 'counter', component: Counter},
  {path: 'search', component: Search},
  {
    path: '**',
    component: Page,
    canDeactivate: [(_page, _route, _state, next) => kit.mayLeave(pathOf(next))],
    canActivate: [canActivate],
    resolve: {resolve},
  },
];

const {variant} = setUp;
const computed = {canceledNavigationResolution: 'computed'};
/** The feature that each variant adds. In the gauntlet, Angular alone gets its best setting. */
const FEATURES = {
  'eager and computed': () => routing.withRouterConfig({urlUpdateStrategy: 'eager', ...computed}),
  'hash location': () => routing.withHashLocation(),
  'platform navigation': () => routing.withExperimentalPlatformNavigation(),
  blocking: () => routing.withEnabledBlockingInitialNavigation(),
};
const features = [
  routing.withInMemoryScrolling({scrollPositionRestoration: 'enabled'}),
  ...(setUp.alone && !window.name ? [routing.withRouterConfig(computed)] : []),
  ...(setUp.alone && setUp.hash ? [routing.withHashLocation()] : []),
  ...(FEATURES[variant] ? [FEATURES[variant]()] : []),
];
// Without a base, Angular alone takes the origin for one.
const base = setUp.base ?? (setUp.alone && !setUp.hash && '/');

bootstrapApplication(Root, {
  providers: [
    hasZone ? provideZoneChangeDetection() : [],
    base ? {provide: APP_BASE_HREF, useValue: base} : [],
    routing.provideRouter(routes, ...features),
    variant === 'trailing slash'
      ? {provide: LocationStrategy, useClass: common.TrailingSlashPathLocationStrategy}
      : [],
    setUp.alone ? [] : provideSnapback(history),
  ],
}).then(application => {
  const {injector} = application;
  const router = injector.get(Router);
  const location = injector.get(Location);
  const zone = injector.get(NgZone);
  router.events.subscribe(({type, url, navigationTrigger}) => {
    if (url) note('event', type, url, navigationTrigger);
  });
  location.subscribe(({type, url}) => note('listener', type, url));
  location.onUrlChange(url => note('url', url));

  kit.expose({
    router: Object.assign(router, {appLocation: location, application}),
    push: (path, state) => zone.run(() => router.navigateByUrl(path, {state})),
    replace: (path, state) => zone.run(() => router.navigateByUrl(path, {state, replaceUrl: true})),
    go: delta => (delta === -1 ? location.back() : location.historyGo(delta)),
    location: () => `${router.url} ${location.path(true)}`,
    state: () => location.getState(),
    isIdle: () => router.navigated && !router.currentNavigation(),
  });
});
