// An app as it would be written for Boring Router 0.4.7, with only its imports changed.
import {observer} from 'mobx-react';
import {Component, type FunctionComponent, type ReactElement, type ReactNode} from 'react';
import {
  MemoryHistory,
  ReadOnlyHistory,
  RouteBuilder,
  RouteMatch,
  Router,
  getActiveHistoryEntry,
  schema,
  type GeneralParamDict,
  type HistorySnapshot,
  type IHistory,
  type IRouteService,
  type NextRouteMatch,
  type RootRouteMatchType,
  type RouteAfterUpdateCallback,
  type RouteBeforeEnterCallback,
  type RouteBeforeLeaveCallback,
  type RouteBeforeUpdateCallback,
  type RouteHookRemovalCallback,
  type RouteMatchNavigateOptions,
  type RouteMatchShared,
  type RouteMatchSharedToParamDict,
  type RouteMatchType,
  type RouteReactionOptions,
  type RouteSchema,
  type RouteSchemaDict,
  type RouteServiceFactory,
  type RouteUpdateCallbackData,
  type RouteWillEnterCallback,
  type RouterHistory,
  type RouterNavigateOptions,
  type RouterOptions,
} from 'snapback-router';
import {
  BrowserHistory,
  Link,
  NavLink,
  Route,
  type BrowserHistoryOptions,
  type LinkProps,
  type NavLinkProps,
  type RouteComponent,
  type RouteComponentProps,
  type RouteFunctionChild,
  type RouteProps,
} from 'snapback-router/react';

type Group = 'sidebar' | 'overlay';

const historyOptions: BrowserHistoryOptions = {prefix: '/app', hash: false};
const history = new BrowserHistory(historyOptions);
export const histories: IHistory[] = [history, new MemoryHistory(), new ReadOnlyHistory()];
const routerHistory: RouterHistory = history;
const routerOptions: RouterOptions = {segmentMatcher: key => key.toLowerCase()};
const router = new Router<Group>(routerHistory, routerOptions);

history.listen((snapshot: HistorySnapshot<number, unknown>) => getActiveHistoryEntry(snapshot).ref);

interface Task {
  title: string;
}

const taskSchema = schema({
  $match: RouteMatch.SEGMENT,
  $exact: true,
  $extension: {task: undefined! as Task},
  $children: {comments: true},
});
const appSchema = schema({
  $metadata: {title: 'App'},
  $children: {
    home: {$match: ''},
    login: {$query: {next: true, from: 'login', token: Symbol()}},
    tasks: {$exact: 'all', $children: {all: true, taskId: taskSchema}},
    notFound: {$match: RouteMatch.REST},
  },
});
const route = router.$route(appSchema);
const sidebar = router.$route('sidebar', {$children: {help: true}});

export const annotated: RootRouteMatchType<typeof appSchema, undefined, Group> = route;
export const spelledOut: RouteMatchType<typeof taskSchema, 'taskId', never, undefined, Group, {}> =
  route.tasks.taskId;

// Schemas that are put together at run time.
const plugins: RouteSchemaDict = {reports: true};
const loose: RouteSchema = {$children: plugins};
router.$route('overlay', {$children: plugins}).$push();
router.$route('overlay', loose).$push();
router.$route('overlay', {$children: {loose}}).loose.$push();

// Helpers that are generic in a schema or a route.
export function mount<TSchema extends RouteSchema>(definition: TSchema) {
  return new Router(new MemoryHistory()).$route(definition);
}
mount({$children: {a: true}}).a.$push();

export function mountChildren<TChildren extends RouteSchemaDict>($children: TChildren) {
  return new Router(new MemoryHistory()).$route({$children});
}
mountChildren({a: {$query: {q: true}}}).a.$push({q: '1'});

export function go<T extends RouteMatch>(to: T, params?: Partial<RouteMatchSharedToParamDict<T>>) {
  to.$push(params);
  router.$(to, params).$replace();
  router.$current.$(to).$replace();
  sidebar.help.$().$(to, params).$replace();
}
go(route.tasks.taskId, {taskId: '1'});

export function open(to: RouteMatch | RouteBuilder, params: GeneralParamDict): string {
  const options: RouteMatchNavigateOptions<Group> & RouterNavigateOptions = {leaves: 'sidebar'};
  if (to instanceof RouteMatch) to.$push(params, options);
  return to.$href();
}

export function crumbs(match: RouteMatchShared | undefined): string[] {
  return match ? [...crumbs(match.$parent), match.$name] : [];
}

export function idOf(match: RouteMatch<{taskId: string}>): string {
  return match.$params.taskId;
}
idOf(route.tasks.taskId.comments);
export const query: Record<string, string | undefined> = route.login.$params;
export const inSidebar: RouteMatch<GeneralParamDict, NextRouteMatch, 'sidebar', Group> =
  sidebar.help;

// Hooks.
type TaskRoute = typeof route.tasks.taskId;
const requireLogin: RouteBeforeEnterCallback = next => {
  route.login.$replace({next: next.$rest.$ref()});
  return false;
};
const confirmLeave: RouteBeforeLeaveCallback = async () => confirm('Leave?');
const judge: RouteBeforeUpdateCallback<TaskRoute> = (next, {descendants}) =>
  descendants || next.$params.taskId !== '0';
const prepare: RouteWillEnterCallback = async (_next: NextRouteMatch) => {};
const refresh: RouteAfterUpdateCallback = (_data: RouteUpdateCallbackData) => {};
const reactionOptions: RouteReactionOptions = {fireImmediately: true};
export const removals: RouteHookRemovalCallback[] = [
  route.tasks.$beforeEnter(requireLogin),
  route.tasks.$beforeLeave(confirmLeave),
  route.tasks.taskId.$beforeUpdate(judge, {traceDescendants: true}),
  route.tasks.taskId.$willEnter(prepare),
  route.tasks.taskId.$afterUpdate(refresh),
  route.tasks.taskId.$reaction(() => route.tasks.taskId.task.title, alert, reactionOptions),
];

// A service.
class TaskService implements IRouteService<TaskRoute> {
  task!: Task;

  constructor(readonly match: TaskRoute) {}

  async beforeEnter({$params: {taskId}}: TaskRoute['$next']): Promise<void> {
    this.task = {title: taskId};
  }

  beforeUpdate(_next: TaskRoute['$next'], data: RouteUpdateCallbackData): boolean {
    return data.descendants;
  }

  willEnter(_next: NextRouteMatch): void {}

  afterLeave(): void {}
}
const factory: RouteServiceFactory<TaskRoute> = match => new TaskService(match);
route.tasks.taskId.$service(factory).comments.$push();

// Views.
@observer
class TaskView extends Component<RouteComponentProps<TaskRoute>> {
  override render(): ReactNode {
    return this.props.match.task.title;
  }
}
const NotFound: RouteComponent<typeof route.notFound> = ({match}) => match.$params.notFound;
const renderTask: RouteFunctionChild<TaskRoute> = match => <h1>{match.task.title}</h1>;

interface MenuItemProps extends LinkProps<RouteMatch> {
  icon: string;
}
const MenuItem: FunctionComponent<MenuItemProps> = ({icon, ...props}) => (
  <Link {...props} className={icon} />
);

function Tab<T extends RouteMatch | RouteBuilder>(props: NavLinkProps<T>): ReactElement {
  return <NavLink activeClassName="selected" {...props} />;
}

function Private<T extends RouteMatch>(props: RouteProps<T>): ReactElement {
  return <Route {...props} />;
}

export const App = observer(() => (
  <>
    <MenuItem icon="home" to={route.home}>
      Home
    </MenuItem>
    <Tab to={route.tasks.taskId} params={{taskId: '1'}} exact>
      Task
    </Tab>
    <Link to={sidebar.help} toggle>
      Help
    </Link>
    <Link to={router.$(route.login, {next: router.$ref()}).$leave('sidebar')} replace>
      Log in
    </Link>
    <Private match={route.tasks.taskId} component={TaskView} />
    <Route match={route.tasks.taskId}>{renderTask}</Route>
    <Route match={[route.home, route.tasks.all]} exact>
      <p>{route.tasks.$metadata.title}</p>
    </Route>
    <Route match={route.notFound} component={NotFound} />
  </>
));

export function follow(value: unknown): void {
  if (value instanceof RouteMatch || value instanceof RouteBuilder) value.$push();
}
