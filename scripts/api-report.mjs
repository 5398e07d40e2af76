// Writes api/: for each entry point, the declarations of its exports and of the types that those refer to. With
// --check it only compares, so that a change to the public API cannot land without showing in review.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import ts from 'typescript';

const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries(exports).filter(([, target]) => target.types !== undefined);
const program = ts.createProgram(
  entries.map(([, { types }]) => types),
  { module: ts.ModuleKind.NodeNext, strict: true, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const dist = resolve('dist');

const unalias = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);

/** The package's own top-level statements that declare a symbol. */
function statementsOf(symbol) {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent !== undefined && ts.isSourceFile(node.parent))
    .filter((node) => resolve(node.parent.fileName).startsWith(dist));
}

/** Adds to `symbols` all that `node` names. Looping over the set then reaches what those name. */
function collect(node, symbols) {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  if (symbol) symbols.add(unalias(symbol));
  node.forEachChild((child) => collect(child, symbols));
}

const print = (node) =>
  printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\("\.[^"]*"\)\./g, '');

const shown = new Set();

function reportOf(file) {
  const source = program.getSourceFile(file);
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(source));
  const augmentations = source.statements.filter(ts.isModuleDeclaration);
  const symbols = new Set(exported.map(unalias));
  augmentations.forEach((node) => collect(node, symbols));
  for (const symbol of symbols) if (!shown.has(symbol)) statementsOf(symbol).forEach((node) => collect(node, symbols));

  const fresh = [...symbols].filter((symbol) => !shown.has(symbol)).sort((a, b) => a.name.localeCompare(b.name, 'en'));
  fresh.forEach((symbol) => shown.add(symbol));
  const statements = new Set([...fresh.flatMap(statementsOf), ...augmentations]);
  const names = exported.map((symbol) => `  ${symbol.name}`).sort();
  return ['Exports', ...names, '', 'Declarations', '', ...[...statements].map(print), ''].join('\n');
}

const reports = new Map(entries.map(([path, { types }]) => [`${path.slice(2) || name}.txt`, reportOf(types)]));

if (process.argv.includes('--check')) {
  const saved = (file) => (existsSync(join('api', file)) ? readFileSync(join('api', file), 'utf8') : undefined);
  const stale = [...new Set([...reports.keys(), ...readdirSync('api')])].filter(
    (file) => saved(file) !== reports.get(file),
  );
  if (stale.length > 0) {
    console.error(`The public API differs from api/${stale.join(', api/')}. If that is meant, run: npm run api`);
    process.exitCode = 1;
  }
} else {
  rmSync('api', { recursive: true, force: true });
  mkdirSync('api');
  reports.forEach((report, file) => writeFileSync(join('api', file), report));
}
