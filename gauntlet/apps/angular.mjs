import {start} from './shared/angular.mjs';
import {APP_BASE_HREF} from '@angular/common';
import {withHashLocation} from '@angular/router';
import {hashMode} from './shared/kit.mjs';

start(
  hashMode
    ? {features: [withHashLocation()], providers: [{provide: APP_BASE_HREF, useValue: ''}]}
    : {},
);
