export function check(ok, describe) {
  if (!ok) throw new Error(`wrong result: ${describe()}`);
}

const canonical = entries =>
  entries
    .filter(([, value]) => value !== undefined)
    .map(pair => pair.join('='))
    .sort()
    .join('&');

/** `seen` comes from an adapter's read(): the matched route's name, and path and query values together. */
export function checkMatch(target, seen) {
  const expected = canonical(Object.entries({...target.params, ...target.query}));
  check(
    seen.name === target.node.name && canonical(Object.entries(seen.values)) === expected,
    () =>
      `${target.url} should match ${target.node.name} {${expected}}, got ${JSON.stringify(seen)}`,
  );
}

/** Query keys may come in any order. */
export function checkHref(target, href) {
  const normal = url =>
    url.replace(/\?(.*)/, (_, search) => `?${search.split('&').sort().join('&')}`);
  check(
    href === target.url || normal(String(href)) === normal(target.url),
    () => `href ${href}, not ${target.url}`,
  );
}
