// Gives a file the imports that its new decorators need, and drops those that only the old ones did.
import type ts from 'typescript';
import type { Project } from '../project';
import { bindingsOf, importsOf, importsOnlyTypes, specifierOf, type Binding } from '../read/imports';
import { walk } from '../read/syntax';
import { editList, hasComment, insert, lineEndAt, remove, removeNode, type Edit } from './edits';
import type { Name, NewImport } from './names';
import { styleOf } from './style';

const wordsOf = (text: string): string[] => text.match(/[\p{ID_Continue}$]+/gu) ?? [];

/** The imported names whose last use the edits remove. Left in, they would fail `noUnusedLocals`. */
function orphansOf(file: ts.SourceFile, edits: readonly Edit[], project: Project): Set<string> {
  const bindings = bindingsOf(file, project);
  const cuts = edits.filter(({ start, end }) => end > start);
  const orphans = new Set(
    cuts.flatMap(({ start, end }) => wordsOf(file.text.slice(start, end))).filter((word) => bindings.has(word)),
  );
  if (orphans.size === 0) return orphans;
  for (const word of edits.flatMap(({ text }) => wordsOf(text))) orphans.delete(word);
  walk(file, (node) => {
    if (orphans.size === 0 || project.is(node, 'ImportDeclaration')) return false;
    const isUse = project.is(node, 'Identifier') && orphans.has(node.text);
    if (isUse && !cuts.some(({ start, end }) => start < node.end && node.end <= end)) orphans.delete(node.text);
    return true;
  });
  return orphans;
}

/** Removes the `type` at the start of an import's clause, or of one of its names. */
function withoutType(node: ts.Node, text: string): Edit {
  const start = node.getStart();
  return remove(start, start + /^type\s*/.exec(text.slice(start, node.end))![0].length);
}

function specifierText({ exported, local, isType }: NewImport): string {
  return (isType ? 'type ' : '') + (exported === local ? local : `${exported} as ${local}`);
}

function editImport(
  declaration: ts.ImportDeclaration,
  promoted: readonly Binding[],
  added: readonly NewImport[],
  orphans: ReadonlySet<string>,
  project: Project,
): Edit[] {
  const { text } = declaration.getSourceFile();
  const clause = declaration.importClause;
  const list = project.is(clause?.namedBindings, 'NamedImports') ? clause.namedBindings : undefined;
  const elements = [...(list?.elements ?? [])];
  const removed = elements.filter(({ name }) => orphans.has(name.text));
  const isEmptied =
    removed.length > 0 && removed.length === elements.length && added.length === 0 && clause!.name === undefined;
  if (isEmptied && !hasComment(declaration.getText()) && !project.config.options.verbatimModuleSyntax)
    return [removeNode(declaration, text)];

  const edits = list === undefined ? [] : editList(list, list.elements, removed, added.map(specifierText));
  const isPromoted = ({ name }: ts.ImportSpecifier): boolean => promoted.some((binding) => binding.name === name);
  if (!importsOnlyTypes(declaration, project))
    return [...edits, ...elements.filter(isPromoted).map((each) => withoutType(each, text))];
  if (promoted.length === 0 && added.length === 0) return edits;
  const types = elements.filter((each) => !isPromoted(each) && !removed.includes(each));
  return [...edits, withoutType(clause!, text), ...types.map((each) => insert(each.getStart(), 'type '))];
}

/** New statements go on the line after the last of the imports that open the file. */
function addStatements(file: ts.SourceFile, added: readonly NewImport[], project: Project): Edit[] {
  const { text, statements } = file;
  const { quote, semicolon } = styleOf(file, project);
  const lines = [...new Set(added.map(({ specifier }) => specifier))].map((specifier) => {
    const names = added.filter((each) => each.specifier === specifier);
    const [whole, named] = [
      names.find(({ exported }) => exported === 'default'),
      names.filter(({ exported }) => exported !== 'default'),
    ];
    const clause = [
      ...(whole ? [whole.local] : []),
      ...(named.length > 0 ? [`{ ${named.map(specifierText).join(', ')} }`] : []),
    ].join(', ');
    return `import ${clause} from ${quote(specifier)}${semicolon}`;
  });
  if (lines.length === 0) return [];
  const all = [...statements];
  const last = all.find(
    (each, at) =>
      project.is(each, 'ImportDeclaration', 'ImportEqualsDeclaration') && !project.is(all[at + 1], 'ImportDeclaration'),
  );
  const end = last?.end ?? all[0].getStart();
  const lineEnd = lineEndAt(text, end);
  const block = lines.join(lineEnd) + lineEnd;
  if (last === undefined) return [insert(end, block)];
  const rest = /^[ \t]*(\/\/.*|\/\*.*\*\/[ \t]*)?\r?\n/.exec(text.slice(end));
  return [rest === null ? insert(end, lineEnd + block) : insert(end + rest[0].length, block)];
}

/** @param edits The edits of the file's members. */
export function importEdits(
  file: ts.SourceFile,
  names: readonly Name[],
  edits: readonly Edit[],
  project: Project,
): Edit[] {
  const promoted = [...new Set(names.flatMap((name) => name.promoted ?? []))];
  const added = [...new Set(names.flatMap((name) => name.added ?? []))].sort(
    (a, b) => Number(a.isType) - Number(b.isType) || (a.local < b.local ? -1 : 1),
  );
  const orphans = orphansOf(file, edits, project);
  const declarations = importsOf(file, project);
  const hostOf = ({ specifier, exported }: NewImport): ts.ImportDeclaration | undefined => {
    const hosts = declarations.filter(
      (each) => specifierOf(each) === specifier && project.is(each.importClause?.namedBindings, 'NamedImports'),
    );
    return exported === 'default' ? undefined : (hosts.find((each) => !importsOnlyTypes(each, project)) ?? hosts[0]);
  };
  return [
    ...declarations.flatMap((declaration) =>
      editImport(
        declaration,
        promoted.filter((binding) => binding.declaration === declaration),
        added.filter((each) => hostOf(each) === declaration),
        orphans,
        project,
      ),
    ),
    ...addStatements(
      file,
      added.filter((each) => hostOf(each) === undefined),
      project,
    ),
  ];
}
