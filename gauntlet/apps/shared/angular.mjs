// Angular's router: canDeactivate for vetoes, canActivate for redirects.
import '@angular/compiler';
import {APP_BASE_HREF} from '@angular/common';
import {Component, inject} from '@angular/core';
import {bootstrapApplication} from '@angular/platform-browser';
import {
  NavigationEnd,
  Router,
  RouterOutlet,
  provideRouter,
  withRouterConfig,
} from '@angular/router';
import {expose, permits, redirectFor, render} from './kit.mjs';

const Page = Component({selector: 'app-page', template: ''})(class {});
const Root = Component({
  selector: 'app-root',
  template: '<router-outlet/>',
  imports: [RouterOutlet],
})(class {});
const pathOf = state => state.url.replace(/[?#].*/, '');

const routes = [
  {
    path: ':page',
    component: Page,
    canDeactivate: [(_page, _route, _state, next) => permits(pathOf(next))],
    canActivate: [
      (_route, next) => {
        const elsewhere = redirectFor(pathOf(next));
        return elsewhere ? inject(Router).parseUrl(elsewhere) : true;
      },
    ],
  },
];

export function start({
  features = [],
  providers = [],
  config = {canceledNavigationResolution: 'computed'},
}) {
  let router;
  document.body.append(document.createElement('app-root'));
  expose({
    push: path => router.navigateByUrl(path),
    replace: path => router.navigateByUrl(path, {replaceUrl: true}),
    busy: () => !router || router.currentNavigation() !== null,
  });
  bootstrapApplication(Root, {
    providers: [
      {provide: APP_BASE_HREF, useValue: '/'},
      provideRouter(routes, withRouterConfig(config), ...features),
      ...providers,
    ],
  }).then(app => {
    router = app.injector.get(Router);
    if (router.navigated) render(router.url);
    router.events.subscribe(
      event => event instanceof NavigationEnd && render(event.urlAfterRedirects),
    );
  });
}
