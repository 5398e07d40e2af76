// The rules of docs/architecture.md that ESLint cannot hold.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';

const SRC = join(__dirname, '../src');
const files = (readdirSync(SRC, { recursive: true }) as string[]).filter((file) => file.endsWith('.ts'));
const textOf = (file: string) => readFileSync(join(SRC, file), 'utf8');

function importsOf(file: string): string[] {
  return ts
    .preProcessFile(textOf(file))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => join(SRC, dirname(file), fileName))
    .map((path) => relative(SRC, existsSync(`${path}.ts`) ? `${path}.ts` : join(path, 'index.ts')));
}

/** Every name in a file's code, without its comments and strings. */
function namesIn(file: string): string[] {
  const names: string[] = [];
  const visit = (node: ts.Node): void =>
    ts.isIdentifier(node) ? void names.push(node.text) : node.forEachChild(visit);
  visit(ts.createSourceFile(file, textOf(file), ts.ScriptTarget.Latest));
  return names;
}

test('no circle of imports, type imports included, spans more than three files', () => {
  const imports = new Map(files.map((file) => [file, importsOf(file)]));
  const reach = new Map(
    files.map((file) => {
      const reached = new Set(imports.get(file));
      for (const each of reached) imports.get(each)!.forEach((next) => reached.add(next));
      return [file, reached];
    }),
  );
  const circles = files.map((file) => [...reach.get(file)!].filter((other) => reach.get(other)!.has(file)));
  expect(circles.filter((circle) => circle.length > 3)).toEqual([]);
});

describe('at most three files of the stages name', () => {
  const stages = files.filter((file) => /^(types|converter|model|plan|engine|calls)\b/.test(file));
  const WORDS = {
    constraints: /constraint/i,
    hooks: /hook/i,
    inline: /inlin/i,
    migrations: /migrat/i,
    objects: /anonymous/i,
    orms: /^orms?([A-Z]|$)|Orm|mikro|mongoose|sequelize/,
    patch: /^into$|patch/i,
    references: /cycle|^(ID|REFERENCE)_KEY$/i,
    rows: /^rows?([A-Z]|$)|Row/,
    subclasses: /discriminat|variant/i,
    transparent: /transparent/i,
    undecorated: /^policy$/,
  };

  test.each(readdirSync(join(SRC, 'features')).filter((name) => name !== 'index.ts'))('%s', (feature) => {
    const naming = stages.filter((file) => namesIn(file).some((name) => WORDS[feature].test(name)));
    expect(naming.slice(3)).toEqual([]);
  });
});
