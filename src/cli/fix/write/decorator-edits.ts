// Turns a change to a field into edits of its decorators.
import type ts from 'typescript';
import type { Project } from '../project';
import type { Applied, Field } from '../read/fields';
import type { Option, Statement } from '../read/statement';
import { nameOf } from '../read/syntax';
import { applyEdits, editList, hasComment, indentAt, insert, lineEndAt, removeNode, replace, type Edit } from './edits';
import { Obstacle } from './obstacle';

export interface Change {
  readonly type?: string;
  /** The options to set, or with `undefined` to remove. */
  readonly options: ReadonlyMap<Option, boolean | undefined>;
  /** Whether `@Type` moves into `@Field`. */
  readonly merges: boolean;
}

export interface Rewrite {
  readonly edits: readonly Edit[];
  /** The decorators that change, as they will be. */
  readonly preview: string;
}

const callOf = ({ node }: Applied): ts.CallExpression => node.expression as ts.CallExpression;

const entriesOf = (options: Change['options']): string[] =>
  [...options].flatMap(([option, value]) => (value === undefined ? [] : `${option}: ${value}`));

function argumentsOf(thunk: string | undefined, options: Change['options']): string[] {
  const entries = entriesOf(options);
  return [...(thunk === undefined ? [] : [thunk]), ...(entries.length === 0 ? [] : [`{ ${entries.join(', ')} }`])];
}

/** Gives `@Field` a new first argument, if there is one, and its options. */
function editField(
  decorator: Applied,
  thunk: string | undefined,
  { optionsNode }: Statement,
  { options }: Change,
  project: Project,
): Edit[] {
  const call = callOf(decorator);
  if (optionsNode === undefined) return editList(call, call.arguments, [], argumentsOf(thunk, options));
  const typeEdits = thunk === undefined ? [] : [insert(optionsNode.getStart(), `${thunk}, `)];
  if (options.size === 0) return typeEdits;
  if (
    !project.is(optionsNode, 'ObjectLiteralExpression') ||
    optionsNode.properties.some((entry) => nameOf(entry) === undefined)
  ) {
    throw new Obstacle(`has options that are not written out. Change ${[...options.keys()].join(' and ')} by hand`);
  }
  const removed = optionsNode.properties.filter((entry) => options.has(nameOf(entry) as Option));
  if (removed.some((entry) => hasComment(entry.getText())))
    throw new Obstacle('has a comment inside an option that has to change. Move the comment');
  const added = entriesOf(options);
  const isEmptied =
    added.length === 0 && removed.length === optionsNode.properties.length && !hasComment(optionsNode.getText());
  if (isEmptied) return editList(call, call.arguments, [optionsNode], thunk === undefined ? [] : [thunk]);
  return [...typeEdits, ...editList(optionsNode, optionsNode.properties, removed, added)];
}

/** A new `@Field` goes before classwire's other decorators, on a line of its own if they have one. */
function addField({ own: [{ node }], file: { text } }: Field, decorator: string): Edit {
  const start = node.getStart();
  const indent = /^[ \t]*(\/\/.*)?\r?\n/.test(text.slice(node.end, node.end + 200)) ? indentAt(text, start) : undefined;
  return insert(start, decorator + (indent === undefined ? ' ' : lineEndAt(text, start) + indent));
}

/** @param fieldName Gives the name that `@Field` has in the file. */
export function rewrite(
  field: Field,
  statement: Statement,
  change: Change,
  fieldName: () => string,
  project: Project,
): Rewrite {
  const { fieldDecorator, typeDecorator, thunk, body } = statement;
  const { type, options, merges } = change;
  const { text } = field.file;
  const newThunk = type === undefined || thunk !== undefined ? undefined : `() => ${type}`;
  if (fieldDecorator === undefined && typeDecorator === undefined) {
    const preview = `@${fieldName()}(${argumentsOf(newThunk, options).join(', ')})`;
    return { edits: [addField(field, preview)], preview };
  }
  if (type !== undefined && body !== undefined && hasComment(body.getText())) {
    throw new Obstacle(`has a comment inside a type that should be ${type}. Change it by hand`);
  }

  let edits = type !== undefined && body !== undefined ? [replace(body, type)] : [];
  if (merges) {
    const { node } = typeDecorator!;
    if (hasComment(text.slice(node.getStart(), thunk!.getStart()) + text.slice(thunk!.end, node.end))) {
      throw new Obstacle('has a comment inside @Type, which strict types want merged into @Field. Merge them by hand');
    }
    const moved = applyEdits(text, edits, thunk!.getStart(), thunk!.end);
    edits = [removeNode(node, text), ...editField(fieldDecorator!, moved, statement, change, project)];
  } else if (fieldDecorator !== undefined) {
    edits.push(...editField(fieldDecorator, newThunk, statement, change, project));
  } else if (options.size > 0) {
    edits.push(
      replace(typeDecorator!.callee, fieldName()),
      ...editField(typeDecorator!, undefined, statement, change, project),
    );
  }
  const changed = field.own.filter(({ node }) =>
    edits.some(({ start, end }) => start > node.getStart() && end < node.end),
  );
  const previews = changed.map(({ node }) => applyEdits(text, edits, node.getStart(), node.end));
  return { edits, preview: previews.join(' ').replace(/\s*\n\s*/g, ' ') };
}
