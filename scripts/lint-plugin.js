// The layer rule. Unlike `no-restricted-imports`, it judges where a relative path really leads.
import {dirname, resolve} from 'node:path';
import {LAYERS, fromRoot} from './lib/project.js';

/**
 * What each layer may import from outside its own folder.
 * @type {Record<string, string[]>}
 */
const ALLOWED = {
  history: [],
  router: ['history/index.js', 'mobx'],
  react: ['history/index.js', 'router/index.js', 'mobx', 'mobx-react', 'react'],
};

/** @param {string} path */
const topFolder = path => path.split('/')[0] ?? '';

/**
 * @param {string} file
 * @param {string} specifier
 * @returns {string | undefined} What is wrong with the import, if anything.
 */
function judge(file, specifier) {
  const folder = topFolder(fromRoot(file));
  const path = specifier.startsWith('.') ? fromRoot(resolve(dirname(file), specifier)) : undefined;
  const allowed = ALLOWED[folder];

  if (!allowed) {
    if (!path || ![...LAYERS, 'dist'].includes(topFolder(path))) return undefined;
    return "Import the library through an entry point, such as 'snapback-router'.";
  }
  if ((path && topFolder(path) === folder) || allowed.includes(path ?? specifier)) return undefined;
  return `${folder}/ may import only ${['its own files', ...allowed].join(', ')}.`;
}

/** @typedef {{source?: {value?: unknown} | null}} ImportNode */

const layers = {
  /** @param {{filename: string, report(problem: {node: unknown, message: string}): void}} context */
  create(context) {
    /** @param {ImportNode} node */
    function check({source}) {
      if (typeof source?.value !== 'string') return;
      const message = judge(context.filename, source.value);
      if (message) context.report({node: source, message});
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};

export default {meta: {name: 'snapback'}, rules: {layers}};
