import {
  MemoryHistory,
  NextRouteMatch,
  RouteBuilder,
  RouteMatch,
  RouteMatchShared,
  Router,
  type Outcome,
} from 'snapback-router';
import {typeOf} from './expect.js';

export class AppRouter<TGroupName extends string> extends Router<TGroupName> {
  constructor() {
    super(new MemoryHistory());
  }

  override get $routing(): boolean {
    return super.$routing;
  }

  override $push(ref: string): Promise<Outcome> {
    return super.$push(ref);
  }
}

export const router: Router<'sidebar'> = new AppRouter<'sidebar'>();
typeOf(new Router<'sidebar'>(new MemoryHistory())).is<Router<'sidebar'>>();
typeOf(new Router(new MemoryHistory())).is<InstanceType<typeof Router<string>>>();
// @ts-expect-error A router needs a history.
new Router();
// @ts-expect-error Only a router makes one.
new RouteMatchShared();
// @ts-expect-error Only a router makes one.
new RouteMatch();
// @ts-expect-error Only a router makes one.
new NextRouteMatch();
// @ts-expect-error Only a router makes one.
new RouteBuilder();

export function narrow(value: unknown): void {
  if (value instanceof Router) value.$push('/');
  if (value instanceof RouteMatch) typeOf(value).is<RouteMatch>();
  if (value instanceof RouteMatchShared) value.$push({});
  if (value instanceof NextRouteMatch) value.$push({});
}

export function tell(value: RouteMatch | RouteBuilder<'sidebar'> | Router<'sidebar'>): void {
  if (value instanceof RouteBuilder) typeOf(value).is<RouteBuilder<'sidebar'>>();
  else if (value instanceof Router) typeOf(value).is<Router<'sidebar'>>();
  else typeOf(value).is<RouteMatch>();
}
