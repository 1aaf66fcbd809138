// The layer rule. Unlike `no-restricted-imports`, it judges where a relative path really leads.
import {posix} from 'node:path';
import {FRAMEWORKS, HOSTS, SOURCES, fromRoot} from './lib/project.js';

/**
 * What each layer may import from outside its own folder.
 * @type {Record<string, string[]>}
 */
const ALLOWED = {
  internal: [],
  'internal/react': ['react'],
  history: [],
  'history/react': ['history/index.js', 'react'],
  router: ['history/index.js', 'mobx'],
  react: [
    'history/index.js',
    'history/react/index.js',
    'router/index.js',
    'mobx',
    'mobx-react',
    'react',
  ],
  adapters: ['history/index.js'],
  devtools: ['history/index.js'],
};

/**
 * What a layer may import besides, with `import type`.
 * @type {Record<string, string[]>}
 */
const ALLOWED_AS_TYPES = {devtools: ['router/index.js']};

/** The floors of `router/`, from the lowest. What is not listed, such as `index.ts`, is above them all. */
const FLOORS = [
  ['action', 'maybe-promise', 'plain-copy'],
  ['schema'],
  ['contract'],
  ['url'],
  ['navigation'],
  ['features'],
  ['routes'],
  ['router'],
];

/**
 * What each folder of `history/` may import from the others. A file goes by the first that holds it.
 * @type {[folder: string, allowed: string[]][]}
 */
const ENGINE_FOLDERS = [
  ['model/', []],
  ['core/', ['model/']],
  ['browser/tab/', ['model/']],
  ['browser/locators/', ['model/']],
  ['browser/', ['model/', 'core/ports.js', 'abstract-history.js']],
  ['editing/', ['model/', 'core/ports.js']],
  ['page/', ['model/']],
];

/**
 * @param {string} file In `history/`, as `path` is.
 * @param {string} path
 * @param {boolean} isTypeOnly
 */
function judgeInEngine(file, path, isTypeOnly) {
  const rule = ENGINE_FOLDERS.find(([folder]) => file.startsWith(`history/${folder}`));
  if (!rule) return undefined;
  const [folder, allowed] = rule;
  const takesHistory = folder === 'editing/' || folder === 'page/';
  if (takesHistory && isTypeOnly && path === 'history/abstract-history.js') return undefined;
  const sources = [folder, ...allowed];
  if (sources.some(source => path.startsWith(`history/${source}`))) return undefined;
  return `history/${folder} may import only from ${sources.join(', ')}. See CONTRIBUTING.md.`;
}

/** @param {string} path A file in `router/`. */
function floorOf(path) {
  const name = path.split(/[/.]/)[1] ?? '';
  const floor = FLOORS.findIndex(names => names.includes(name));
  return floor < 0 ? FLOORS.length : floor;
}

/**
 * The engine's React hooks are a layer of their own, so that the engine cannot import React.
 * @param {string} path
 */
const topFolder = path =>
  /^(history\/react|internal\/react)\//.exec(path)?.[1] ?? path.split('/')[0] ?? '';

const ADAPTERS = {...HOSTS, ...FRAMEWORKS};

/**
 * A file in `adapters/` belongs to the host that its name starts with. The rest is shared.
 * @param {string} path
 */
const hostOf = path => Object.keys(ADAPTERS).find(host => path.startsWith(`adapters/${host}`));

/**
 * @param {string} file From the project's root.
 * @param {string} specifier
 * @param {boolean} isTypeOnly
 * @returns {string | undefined} What is wrong with the import, if anything.
 */
function judge(file, specifier, isTypeOnly) {
  const folder = topFolder(file);
  const path = specifier.startsWith('.') ? posix.join(posix.dirname(file), specifier) : undefined;

  if (!ALLOWED[folder]) {
    if (!path || ![...SOURCES, 'dist'].includes(path.split('/')[0] ?? '')) return undefined;
    return "Import the library through an entry point, such as 'snapback-router'.";
  }

  if (folder === 'router' && path?.startsWith('router/') && floorOf(path) > floorOf(file)) {
    return `${path} is on a higher floor of router/. See CONTRIBUTING.md.`;
  }

  if (folder === 'history' && path && topFolder(path) === folder) {
    return judgeInEngine(file, path, isTypeOnly);
  }

  const host = hostOf(file);
  if (host && path && ADAPTERS[host]?.includes(path)) return undefined;
  if (path && topFolder(path) === folder) {
    const owner = hostOf(path);
    return owner && owner !== host ? `Only the ${owner} adapter may import ${path}.` : undefined;
  }

  // Helpers that the layers share, and that users do not get.
  if (path && topFolder(path) === 'internal') return undefined;
  if (path && topFolder(path) === 'internal/react' && ALLOWED[folder].includes('react'))
    return undefined;

  const target = path ?? specifier;
  if (ALLOWED_AS_TYPES[folder]?.includes(target)) {
    return isTypeOnly ? undefined : `${folder}/ may import ${target} only with \`import type\`.`;
  }
  const allowed = [...ALLOWED[folder], ...((host && ADAPTERS[host]) || [])];
  if (allowed.includes(target)) return undefined;
  return `This file may import only ${[`from ${folder}/`, ...allowed].join(', ')}.`;
}

/**
 * @typedef {object} ImportNode
 * @property {string} type
 * @property {{value?: unknown} | null} [source]
 * @property {string} [importKind]
 * @property {string} [exportKind]
 */

const layers = {
  /** @param {{filename: string, report(problem: {node: unknown, message: string}): void}} context */
  create(context) {
    /** @param {ImportNode} node */
    function check({type, source, importKind, exportKind}) {
      if (typeof source?.value !== 'string') return;
      const isTypeOnly = type === 'TSImportType' || (importKind ?? exportKind) === 'type';
      const message = judge(fromRoot(context.filename), source.value, isTypeOnly);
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
