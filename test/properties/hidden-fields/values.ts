// The values of a scenario, with a marker in every leaf: instances, rows, and the documents that a client sends.
import { companionsOf } from './members';
import type { Classes } from './program';
import { classOfValues, hasGetter, heldMarker, leavesOf, oldNameOf, sentMarker } from './scenario';
import type { Leaf, Link, Model, Read } from './scenario';

function held({ holder }: Link, value: unknown): unknown {
  if (holder === 'list') return [value];
  return holder === 'record' ? { first: value } : value;
}

/** What a leaf needs beside it: the value behind its getter, and state that makes its conditions refuse. */
function stateOf(leaf: Leaf, privacy: unknown): [string, unknown][] {
  return [leaf.rule, leaf.restated]
    .flatMap((rule) => companionsOf(leaf, rule))
    .map(({ name }) => [name, name.startsWith('_') ? heldMarker(leaf) : name.endsWith('IsLocked') || privacy]);
}

export function instanceOf(model: Model, classes: Classes): object {
  const leaves = leavesOf(model).filter((leaf) => !leaf.isOmitted);
  const entries = [
    ...leaves.flatMap((leaf) => stateOf(leaf, { hides: true })),
    ...leaves.filter((leaf) => !hasGetter(leaf)).map((leaf) => [leaf.name, heldMarker(leaf)]),
    ...model.links.map((link) => [link.name, held(link, instanceOf(link.target, classes))]),
  ];
  return Object.assign(new classes[classOfValues(model)](), Object.fromEntries(entries));
}

const tagOf = (model: Model) => (model.subclass?.use === 'tagged' ? [['kind', 'sub']] : []);

/** A row has every column, raw. One that is to be coerced has its JSON as text. */
export function rowOf(model: Model, isCoerced: boolean): object {
  // A setter can bring the column to where the getter reads, so such a row needs no second key.
  const isNeeded = (leaf: Leaf, name: string) => leaf.storage !== 'maskingAccessors' || name !== `_${leaf.name}`;
  const columns = leavesOf(model).flatMap((leaf) => [
    ...stateOf(leaf, isCoerced ? '{"hides":true}' : { hides: true }).filter(([name]) => isNeeded(leaf, name)),
    [leaf.name, heldMarker(leaf)],
  ]);
  const links = model.links.map((link) => [link.name, held(link, rowOf(link.target, isCoerced))]);
  return Object.fromEntries([...tagOf(model), ...columns, ...links]);
}

/** A document that tries to set every leaf. For `spoiled`, it sends what that leaf's constraint refuses. */
export function documentOf(model: Model, call: Read, spoiled: Leaf | undefined): object {
  const isLeftOut = (leaf: Leaf) =>
    (leaf === spoiled && leaf.constraint === 'presence') ||
    (leaf.storage === 'maskedParameter' && call.mode === 'into');
  const leaves = leavesOf(model)
    .filter((leaf) => !isLeftOut(leaf))
    .map((leaf) => [
      leaf.name + { key: 'Key', alias: 'Alias', name: '' }[leaf.sentAs ?? 'name'],
      sentMarker(leaf) + (leaf === spoiled ? '-spoiled' : ''),
    ]);
  const links = model.links.flatMap((link) => {
    const inner = documentOf(link.target, call, spoiled);
    if (link.holder === 'inline') return Object.entries(inner);
    return [[call.version === '1' ? oldNameOf(model, link) : link.name, held(link, inner)]];
  });
  return Object.fromEntries([...tagOf(model), ...leaves, ...links]);
}

export function asXml(value: unknown, name = 'result'): string {
  if (typeof value === 'string') return `<${name}>${value}</${name}>`;
  const children = Object.entries(value as object).map(([key, item]) =>
    asXml(item, Array.isArray(value) ? 'entry' : key),
  );
  return `<${name}>${children.join('')}</${name}>`;
}
