import {RouteMatchShared} from './route-match-shared.js';

/** A route as a navigation would leave it. It differs from a route only in the URL that it reads. */
export class NextRouteMatch extends RouteMatchShared {}
