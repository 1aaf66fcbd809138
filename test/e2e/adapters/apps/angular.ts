import '@angular/compiler';
import {APP_BASE_HREF, Location} from '@angular/common';
import {Component, NgZone, effect, inject, provideZoneChangeDetection, signal} from '@angular/core';
import {bootstrapApplication} from '@angular/platform-browser';
import {
  ActivatedRoute,
  Router,
  RouterLink,
  RouterOutlet,
  provideRouter,
  withExperimentalPlatformNavigation,
  withHashLocation,
  withInMemoryScrolling,
  withRouterConfig,
  type RouterStateSnapshot,
  type Routes,
} from '@angular/router';
import {provideSnapback} from 'snapback-router/angular';
import {app, expose, history, load, mayLeave, rendered, setUp} from './kit.js';

const hasZone = 'Zone' in window;
const pathOf = ({url}: RouterStateSnapshot) => url.replace(/[?#].*/, '');

const Page = Component({
  selector: 'app-page',
  template: '<h1>{{path()}}</h1><a routerLink="/linked" [queryParams]="{q: 1}">Link</a>',
  imports: [RouterLink],
})(
  class {
    path = signal('');
    constructor() {
      inject(ActivatedRoute).url.subscribe(segments => {
        if (hasZone) NgZone.assertInAngularZone();
        this.path.set(`/${segments.join('/')}`);
        rendered(this.path());
      });
    }
  },
);
const Tidy = Component({selector: 'app-tidy', template: '<h1>/tidy</h1>'})(
  class {
    constructor() {
      rendered('/tidy');
      inject(Location).replaceState('/tidy', `visit=${app.shown.length}`);
    }
  },
);
const Counter = Component({selector: 'app-counter', template: '<h1>/counter</h1>'})(
  class {
    constructor() {
      const location = inject(Location);
      const state = location.getState() as {visits?: number};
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

const routes: Routes = [
  {path: 'tidy', component: Tidy},
  {path: 'counter', component: Counter},
  {path: 'search', component: Search},
  {
    path: '**',
    component: Page,
    canDeactivate: [(_page, _route, _state, next) => mayLeave(pathOf(next))],
    canActivate: [
      async (_route, next) => {
        const router = inject(Router);
        const to = await load(pathOf(next));
        return to ? router.parseUrl(to) : true;
      },
    ],
  },
];

const {variant} = setUp;
const routing = provideRouter(
  routes,
  withInMemoryScrolling({scrollPositionRestoration: 'enabled'}),
  withRouterConfig(
    variant === 'eager and computed'
      ? {urlUpdateStrategy: 'eager', canceledNavigationResolution: 'computed'}
      : {},
  ),
  ...(variant === 'hash location' ? [withHashLocation()] : []),
  ...(variant === 'platform navigation' ? [withExperimentalPlatformNavigation()] : []),
);
if (variant === 'base element') {
  document.head.append(Object.assign(document.createElement('base'), {href: '/app/'}));
}

const application = await bootstrapApplication(Root, {
  providers: [
    hasZone ? provideZoneChangeDetection() : [],
    setUp.base ? {provide: APP_BASE_HREF, useValue: setUp.base} : [],
    variant === 'hash location'
      ? [provideSnapback(history), routing]
      : [routing, setUp.alone ? [] : provideSnapback(history)],
  ],
});
const {injector} = application;
const router = injector.get(Router);
const location = injector.get(Location);
const zone = injector.get(NgZone);
expose({
  router: Object.assign(router, {appLocation: location, application}),
  push: (path, state) => zone.run(() => router.navigateByUrl(path, {state})),
  replace: (path, state) => zone.run(() => router.navigateByUrl(path, {state, replaceUrl: true})),
  go: delta => (delta === -1 ? location.back() : location.historyGo(delta)),
  state: () => location.getState(),
  isIdle: () => !router.currentNavigation(),
});
