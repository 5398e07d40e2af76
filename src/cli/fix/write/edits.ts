// Edits to a text, which leave all around them as it was.
import type ts from 'typescript';

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });
export const replace = (node: ts.Node, text: string): Edit => ({ start: node.getStart(), end: node.end, text });
export const remove = (start: number, end: number): Edit => ({ start, end, text: '' });

/** The text from `start` to `end`, with the edits that lie there. */
export function applyEdits(text: string, edits: readonly Edit[], start = 0, end = text.length): string {
  const inside = edits.filter((edit) => edit.start >= start && edit.end <= end);
  let [result, at] = ['', start];
  for (const edit of inside.sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < at) throw new Error(`Two edits overlap at ${edit.start}.`);
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at, end);
}

const STRINGS = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/g;

export const hasComment = (code: string): boolean => /\/[/*]/.test(code.replace(STRINGS, ''));

const lineStartAt = (text: string, at: number): number => (at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1);

/** The indent of a position, if nothing else is before it on its line. */
export function indentAt(text: string, at: number): string | undefined {
  const before = text.slice(lineStartAt(text, at), at);
  return /^[ \t]*$/.test(before) ? before : undefined;
}

/** The line end that is used around a position. */
export function lineEndAt(text: string, at: number): string {
  const next = text.indexOf('\n', at);
  return text[(next < 0 ? text.lastIndexOf('\n') : next) - 1] === '\r' ? '\r\n' : '\n';
}

/** Removes a node with the spaces after it, and its line if it has one to itself. */
export function removeNode(node: ts.Node, text: string): Edit {
  const start = node.getStart();
  const [after, spaces, lineEnd] = /^([ \t]*)(\r?\n)?/.exec(text.slice(node.end, node.end + 200))!;
  if (lineEnd === undefined) return remove(start, node.end + spaces.length);
  if (indentAt(text, start) !== undefined) return remove(lineStartAt(text, start), node.end + after.length);
  return remove(text.slice(0, start).trimEnd().length, node.end);
}

/**
 * Removes and appends items of a list with commas: arguments, the entries of an object, or imported names.
 * @param owner The node whose last character closes the list.
 */
export function editList(
  owner: ts.Node,
  list: ts.NodeArray<ts.Node>,
  removed: readonly ts.Node[],
  added: readonly string[],
): Edit[] {
  const { text } = owner.getSourceFile();
  const items = [...list];
  const replaced = removed.slice(0, added.length);
  const [dropped, appended] = [removed.slice(added.length), added.slice(removed.length)];
  const edits = replaced.map((item, index) => replace(item, added[index]));
  const hasLastComma = items.length > 0 && list.end > items.at(-1)!.end;
  const commaAfter = (item: ts.Node): Edit[] => {
    const end = items[items.indexOf(item) + 1]?.pos ?? (hasLastComma ? list.end : undefined);
    return end === undefined ? [] : [remove(end - 1, end)];
  };

  for (const item of dropped) {
    const isAfterComment = text.slice(item.pos, item.getStart()).trim() !== '';
    edits.push(remove(isAfterComment ? item.getStart() : item.pos, item.end), ...commaAfter(item));
  }
  const last = items.findLast((item) => !dropped.includes(item));
  if (last !== undefined && last !== items.at(-1) && !hasLastComma) edits.push(...commaAfter(last));
  if (appended.length === 0) return edits;

  const close = owner.end - 1;
  if (last === undefined) {
    const padding = text[close] === '}' && list.pos === close ? ' ' : '';
    return [insert(list.pos, padding + appended.join(', ') + padding)];
  }
  const indent = indentAt(text, last.getStart());
  if (indent === undefined || indentAt(text, close) === undefined)
    return [...edits, insert(last.end, `, ${appended.join(', ')}`)];
  const lineEnd = lineEndAt(text, last.end);
  const lines = appended.map((item) => indent + item).join(`,${lineEnd}`) + (hasLastComma ? ',' : '') + lineEnd;
  return [...edits, ...(hasLastComma ? [] : [insert(last.end, ',')]), insert(lineStartAt(text, close), lines)];
}
