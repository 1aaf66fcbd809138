// Writes the typed app: the tree, then 1,000 usages, half <Link> and half href.
// Each file ends with mistakes that must be rejected, so types that decay to `any` fail the run.
import {makeTargets} from '../harness/tree.mjs';

const USAGES = 1000;
const json = JSON.stringify;

function usages(tree, {link, href}) {
  const next = makeTargets(tree, 1);
  const lines = Array.from({length: USAGES}, (_, i) =>
    i % 2
      ? `export const use${i}: string = ${href(next())};`
      : `export const use${i} = ${link(next())};`,
  );
  const node = tree.nodes.findLast(node => node.isParam);
  const params = Object.fromEntries(
    node.chain.filter(step => step.isParam).map(step => [step.key, 'x']),
  );
  const nowhere = {chain: [{key: 'nowhere'}], pattern: '/nowhere'};
  const mistakes = [
    {node: nowhere, params: {}},
    {node, params: {...params, misspelt: 'x'}},
  ].flatMap(target => [link(target), href(target)]);
  return [...lines, ...mistakes.map(code => `// @ts-expect-error\nvoid (${code});`)].join('\n');
}

function schemaApp(tree, imports) {
  const children = nodes =>
    `$children: {\n${nodes.map(node => `${node.key}: ${schema(node)},\n`).join('')}}`;
  function schema(node) {
    const options = [
      node.isParam && '$match: RouteMatch.SEGMENT',
      node.queryKeys.length && `$query: {${node.queryKeys.map(key => `${key}: true`).join(', ')}}`,
      node.children.length && `$exact: true, ${children(node.children)}`,
    ].filter(Boolean);
    return options.length ? `{${options.join(', ')}}` : 'true';
  }
  const to = ({node}) => ['route', ...node.chain.map(step => step.key)].join('.');
  const values = ({params, query}) => {
    const all = {...params, ...query};
    return Object.keys(all).length ? json(all) : '';
  };
  return `${imports}
const history = new MemoryHistory();
const router = new Router(history);
const route = router.$route({${children(tree.roots)}});
${usages(tree, {
  link: target =>
    `<Link to={${to(target)}} ${values(target) && `params={${values(target)}}`}>link</Link>`,
  href: target => `${to(target)}.$href(${values(target)})`,
})}`;
}

function tanstackApp(tree) {
  const dollars = text => json(text.replaceAll(':', '$'));
  function declare(node) {
    const shape = node.queryKeys.map(key => `${key}?: string`).join('; ');
    const search =
      shape && `, validateSearch: (search: Record<string, unknown>) => search as {${shape}}`;
    const parent = node.chain.at(-2)?.name ?? 'root';
    return `const ${node.name} = createRoute({getParentRoute: () => ${parent}, path: ${dollars(node.segment)}${search}});`;
  }
  // Its guide to TypeScript performance recommends the object form of addChildren.
  const nest = (name, nodes) =>
    nodes.length
      ? `${name}.addChildren({${nodes.map(node => `${node.name}: ${nest(node.name, node.children)}`).join(',\n')}})`
      : name;
  const options = ({node, params, query, hasQuery}) =>
    [
      ['to', dollars(node.pattern)],
      Object.keys(params).length && ['params', json(params)],
      hasQuery && ['search', json(query)],
    ].filter(Boolean);
  return `import {Link, createMemoryHistory, createRootRoute, createRoute, createRouter} from '@tanstack/react-router';
const root = createRootRoute();
${tree.nodes.map(declare).join('\n')}
const routeTree = ${nest('root', tree.roots)};
const router = createRouter({routeTree, history: createMemoryHistory()});
declare module '@tanstack/react-router' { interface Register { router: typeof router } }
${usages(tree, {
  link: target =>
    `<Link ${options(target)
      .map(([key, value]) => `${key}={${value}}`)
      .join(' ')}>link</Link>`,
  href: target =>
    `router.buildLocation({${options(target)
      .map(pair => pair.join(': '))
      .join(', ')}}).href`,
})}`;
}

export const SOURCES = {
  tanstack: tanstackApp,
  'boring-router': tree =>
    schemaApp(
      tree,
      `import {MemoryHistory, RouteMatch, Router} from 'boring-router';
import {Link} from 'boring-router-react';`,
    ),
  ours: tree =>
    schemaApp(
      tree,
      `import {RouteMatch, Router} from 'snapback-router';
import {MemoryHistory} from 'snapback-router/history';
import {Link} from 'snapback-router/react';`,
    ),
};
