import type {NextRouteMatch} from '../contract.js';
import {encode} from '../schema/codec.js';
import type {RouteNode} from '../schema/node.js';
import {namedMatches, type Resolved} from './resolve.js';

/**
 * The aspects of a URL that can be observed one by one, so that a navigation disturbs only those
 * who read what it changed.
 */
export type Fact =
  | 'matched' // Of a node id.
  | 'exact' // Of a node id.
  | 'holds' // Of a node id, and its parameter's value as it is written.
  | 'param' // Of a group index, and a key.
  | 'path' // Of a group index.
  | 'query' // Of a key.
  | 'open' // Which groups are.
  | 'ref';

/** A URL that routes read their state from: the committed one, the pending one or a fixed one. */
export interface Source {
  /** Returns the URL, and notes that the caller depends on one fact of it. */
  read(fact: Fact, subject?: string | number, detail?: unknown): Resolved;
  /** The committed URL, if this is another. A route that is being left has its parameters there. */
  readonly committed?: Source;
  /** The views of this URL that have been handed out. */
  views?: Map<RouteNode, NextRouteMatch> | undefined;
}

export function fixedSource(resolved: Resolved, committed: Source): Source {
  return {read: () => resolved, committed};
}

export function nameFact(fact: Fact, subject?: string | number, detail?: unknown): string {
  return `${fact} ${subject} ${String(detail)}`;
}

/** Every fact that holds for a URL, by name. */
export function factsOf(resolved: Resolved): Map<string, string> {
  const {ref, chains, paths, query} = resolved;
  const facts = new Map([[nameFact('ref'), ref]]);
  const add = (name: string, value = ''): unknown => facts.set(name, `${facts.get(name)}/${value}`);
  chains.forEach((chain, group) => {
    if (paths[group]) add(nameFact('open'), `${group}`);
    add(nameFact('path', group), paths[group]);
    const named = namedMatches(resolved, group);
    for (const match of chain) {
      const {node, text, value, exact} = match;
      add(nameFact('matched', node.id));
      if (exact) add(nameFact('exact', node.id));
      if (node.take) add(nameFact('holds', node.id, encode(node.codec, value)), text);
      add(nameFact('param', group, node.key), `${node.id} ${text} ${named.includes(match)}`);
    }
  });
  // A key's place in the query counts, since built URLs keep the order.
  let place = 0;
  for (const [key, {raw, declared}] of query ?? []) {
    add(nameFact('query', key), `${place++} ${declared?.owner} ${raw}`);
  }
  return facts;
}
