import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import ts from 'typescript-5';

const printer = ts.createPrinter({removeComments: true, newLine: ts.NewLineKind.LineFeed});

/**
 * Reads the declarations of a built package.
 * @param {string} directory
 */
export function readApi(directory) {
  /** @type {{name: string, exports: Record<string, {types?: string}>}} */
  const manifest = JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'));
  const entryPoints = Object.entries(manifest.exports).flatMap(([path, {types}]) =>
    types ? [{title: manifest.name + path.slice(1), file: join(directory, types)}] : [],
  );
  const program = ts.createProgram(
    entryPoints.map(({file}) => file),
    {module: ts.ModuleKind.NodeNext, types: []},
  );
  const checker = program.getTypeChecker();

  /** @param {ts.Symbol} symbol */
  const original = symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

  /**
   * The package's own declarations that a node names.
   * @param {ts.Node} node
   * @returns {ts.Symbol[]}
   */
  function referencesOf(node) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (!symbol) return node.getChildren().flatMap(referencesOf);
    const [statement] = statementsOf(original(symbol));
    return statement?.getSourceFile().fileName.includes('/node_modules/') === false
      ? [original(symbol)]
      : [];
  }

  const lines = ['// The public API. Written by `npm run api`.'];
  /** @type {Map<string, ts.Symbol>} */
  const exported = new Map();
  for (const {title, file} of entryPoints) {
    const source = /** @type {ts.SourceFile} */ (program.getSourceFile(file));
    const module = /** @type {ts.Symbol} */ (checker.getSymbolAtLocation(source));
    lines.push('', `// Exports of ${title}`);
    for (const symbol of checker.getExportsOfModule(module).sort(byName)) {
      const {name} = original(symbol);
      const kind = symbol.declarations?.some(ts.isTypeOnlyExportDeclaration) ? 'type ' : '';
      lines.push(kind + (name === symbol.name ? name : `${name} as ${symbol.name}`));
      exported.set(symbol.name, original(symbol));
    }
  }

  // A type that is not exported still shapes those that name it.
  const reached = new Set(exported.values());
  for (const symbol of reached) {
    for (const other of statementsOf(symbol).flatMap(referencesOf)) reached.add(other);
  }
  lines.push('', '// Declarations');
  for (const symbol of [...reached].sort(byName))
    lines.push('', ...statementsOf(symbol).map(print));

  return {
    report: `${lines.join('\n')}\n`,
    names: [...exported.keys()],
    undocumented: [...exported].flatMap(([name, symbol]) =>
      findUndocumented(name, symbol, checker),
    ),
  };
}

/**
 * An export needs a comment, and so does each member of a class or an interface, but for an error's `name`.
 * What is deprecated says so, and needs no more.
 * @param {string} name
 * @param {ts.Symbol} symbol
 * @param {ts.TypeChecker} checker
 */
function findUndocumented(name, symbol, checker) {
  const members = [...(symbol.members?.values() ?? []), ...(symbol.exports?.values() ?? [])].filter(
    ({flags, name}) =>
      flags & ts.SymbolFlags.ClassMember && !/^(#|__|(prototype|name)$)/.test(name),
  );
  if (symbol.getJsDocTags().some(tag => tag.name === 'deprecated')) return [];
  return [symbol, ...members]
    .filter(each => each.getDocumentationComment(checker).length === 0)
    .map(each => (each === symbol ? name : `${name}.${each.name}`));
}

/**
 * The top-level statements that declare a symbol.
 * @param {ts.Symbol} symbol
 */
function statementsOf({declarations = []}) {
  return declarations
    .map(node => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter(node => node.parent && ts.isSourceFile(node.parent));
}

/** @param {ts.Node} node */
function print(node) {
  return printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/^ *#private;\n/m, '');
}

/**
 * @param {ts.Symbol} a
 * @param {ts.Symbol} b
 */
function byName(a, b) {
  return a.name.localeCompare(b.name, 'en');
}
