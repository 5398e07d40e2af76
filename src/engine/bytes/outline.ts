// What a type needs of a document: the keys of each object that some field reads.
import type { Converter } from '../../converter/converter';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { choicesOf, rejectsUnknownKeys } from '../../plan/traits';
import { isInheritedKey } from '../../support/kinds';
import { entryOf } from '../../support/memo';
import { WIDEST_UNROLLED } from '../generator/code';
import { withoutNull } from '../generator/quick-test';
import { type ClassConverter, converterOf } from '../link';
import { KeyTable } from './key-table';

/** A list, or a class. Undefined stands for a value that is needed whole. */
export interface Outline {
  readonly isList: boolean;
  readonly item: Outline | undefined;
  readonly plan: ClassPlan | undefined;
  /** For a class, once an object of it has been met. Null if its objects are needed whole. */
  parser: ((at: number) => object) | null | undefined;
}

const known = /* @__PURE__ */ new WeakMap<Converter, Outline | undefined>();

export function outlineOf(converter: Converter): Outline | undefined {
  return entryOf(known, withoutNull(converter), (inner) => {
    const { shortcut } = inner;
    if (shortcut?.kind === 'list')
      return { isList: true, item: outlineOf(shortcut.item), plan: undefined, parser: null };
    if (shortcut?.kind !== 'instance') return undefined;
    return { isList: false, item: undefined, plan: (inner as ClassConverter).plan, parser: undefined };
  });
}

/** Undefined for a class that looks at other keys too. One table serves all its subclasses, as the tag may come last. */
export function tableOf(declared: ClassPlan): KeyTable<Outline> | undefined {
  const plans = choicesOf(declared) ?? [declared];
  const isClosed = plans.some(rejectsUnknownKeys);
  const readers = [converterOf(declared).declaredReader, ...plans.map((plan) => converterOf(plan).ownReader)];
  const looksFurther = ({ key, rewrite, keyGroup }: FieldPlan): boolean =>
    isClosed ? key === undefined || plans.length > 1 : rewrite !== undefined || keyGroup !== undefined;
  if (!readers.every(({ readsOnlyFields }) => readsOnlyFields) || plans.some(({ fields }) => fields.some(looksFurther)))
    return undefined;

  const outlines = new Map<string, Outline | undefined>();
  for (const { keys, checks } of plans) {
    for (const [key, node] of keys) {
      const outline = node instanceof Map ? undefined : outlineOf(node.converter);
      // A check may quote a value as it was sent.
      const isWhole =
        (checks !== undefined && classIn(outline)) || (outlines.has(key) && outlines.get(key) !== outline);
      outlines.set(key, isWhole ? undefined : outline);
    }
  }
  const keys = [...outlines.keys()];
  if (keys.length > WIDEST_UNROLLED || keys.some((key) => key === '' || isInheritedKey(key))) return undefined;
  return new KeyTable(outlines, isClosed);
}

/** The class of the values, or of the items of their lists. */
export function classIn(outline: Outline | undefined): ClassPlan | undefined {
  return outline?.isList ? classIn(outline.item) : outline?.plan;
}
