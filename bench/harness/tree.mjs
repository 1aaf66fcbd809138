// The route tree and the URLs that every workload shares. Seeded, so all libraries get the same input.

const NOUNS =
  'billing orders people reports assets tickets projects teams invoices stock audits plans'.split(
    ' ',
  );

/** Below each resource. ':' marks a parameter, '?' starts the query keys. Static siblings come first. */
const RESOURCE = {
  'search?q,page': {},
  ':id': {overview: {}, settings: {}, 'activity?page': {}, items: {':itemId': {}}},
};
const ROUTES_PER_RESOURCE = 8;

/** Lower-case letters only, so that a route's key and its URL segment are the same in every library. */
function word(n) {
  let text = NOUNS[n % NOUNS.length];
  for (let rest = Math.floor(n / NOUNS.length); rest > 0; rest = Math.floor(rest / 26)) {
    text += String.fromCharCode(97 + (rest % 26));
  }
  return text;
}

/** Exactly `size` routes shaped /area/resource/:id/tab. Every route, parents too, is a destination. */
export function makeTree(size) {
  const top = {chain: [], children: []};
  const nodes = [];

  function add(parent, spec, below = {}) {
    if (nodes.length === size) return undefined;
    const [segment, query] = spec.split('?');
    const node = {
      index: nodes.length,
      name: `r${nodes.length}`,
      segment,
      key: segment.replace(':', ''),
      isParam: segment.startsWith(':'),
      queryKeys: query ? query.split(',') : [],
      children: [],
    };
    node.chain = [...parent.chain, node];
    node.pattern = ['', ...node.chain.map(step => step.segment)].join('/');
    nodes.push(node);
    parent.children.push(node);
    for (const [childSpec, rest] of Object.entries(below)) add(node, childSpec, rest);
    return node;
  }

  const resourcesPerArea = Math.ceil(Math.sqrt(size / ROUTES_PER_RESOURCE));
  let words = 0;
  while (nodes.length < size) {
    const area = add(top, word(words++));
    for (let i = 0; i < resourcesPerArea; i++) add(area, word(words++), RESOURCE);
  }
  return {roots: top.children, nodes};
}

/** Returns `pick(n)`: a seeded whole number below n. */
export function makeRandom(seed) {
  let state = seed;
  return n => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * n);
  };
}

/** A visit to `node` with new values. They need no escaping: boring-router does none in paths. */
export function makeTarget(node, pick, withQuery = true) {
  const value = () => `v${pick(2 ** 30).toString(36)}`;
  const params = {};
  const query = {};
  const path = [
    '',
    ...node.chain.map(step => (step.isParam ? (params[step.key] = value()) : step.key)),
  ].join('/');
  if (withQuery) for (const key of node.queryKeys) query[key] = value();
  const search = Object.entries(query)
    .map(pair => pair.join('='))
    .join('&');
  return {
    node,
    params,
    query,
    path,
    hasQuery: search !== '',
    url: search ? [path, search].join('?') : path,
  };
}

/** Returns `next()`: a random item, never the same one twice running. */
export function makePicker(items, pick) {
  let index = 0;
  return () => items[(index = (index + 1 + pick(items.length - 1)) % items.length)];
}

export function makeTargets(tree, seed) {
  const pick = makeRandom(seed);
  const nextNode = makePicker(tree.nodes, pick);
  return () => makeTarget(nextNode(), pick);
}
