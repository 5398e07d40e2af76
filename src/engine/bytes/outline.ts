// What a type needs of a document: the keys of each object that some field reads.
import type { Converter } from '../../converter/converter';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { choicesOf, rejectsUnknownKeys } from '../../plan/traits';
import { isInheritedKey } from '../../support/kinds';
import { entryOf } from '../../support/memo';
import { compile, join, js, WIDEST_UNROLLED } from '../generator/code';
import { withoutNull } from '../generator/quick-test';
import { type ClassConverter, converterOf, engineOf } from '../link';
import { KeyTable } from './key-table';

/** Undefined stands for a value that is needed whole. */
export class Outline {
  private knownTable: KeyTable<Outline> | undefined | null = null;

  constructor(
    /** Set for a list. */
    readonly isList: boolean,
    readonly item: Outline | undefined,
    readonly plan: ClassPlan | undefined,
  ) {}

  /** Set for a class that looks at no other keys. It is made when first needed, since classes refer to each other. */
  get table(): KeyTable<Outline> | undefined {
    if (this.knownTable === null) this.knownTable = this.plan && tableOf(this.plan);
    return this.knownTable;
  }
}

const known = /* @__PURE__ */ new WeakMap<Converter, Outline | undefined>();

export function outlineOf(converter: Converter): Outline | undefined {
  return entryOf(known, withoutNull(converter), (inner) => {
    const { shortcut } = inner;
    if (shortcut?.kind === 'list') return new Outline(true, outlineOf(shortcut.item), undefined);
    return shortcut?.kind === 'instance' ? new Outline(false, undefined, (inner as ClassConverter).plan) : undefined;
  });
}

/** One table serves all the classes that a value may have, as the tag may come last. */
function tableOf(declared: ClassPlan): KeyTable<Outline> | undefined {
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
  const make = engineOf(declared).generate(() => generateMaker(declared.name, keys));
  return make && new KeyTable(outlines, make, isClosed);
}

/**
 * Makes a plain object, but through a constructor. After one long list, V8 would put all later objects of a literal among
 * the old ones, which is slow for data that is about to be dropped.
 */
function generateMaker(name: string, keys: readonly string[]): (values: unknown[]) => object {
  const stores = keys.map((key, index) => js`this[${key}] = values[${index}];`);
  const Data = compile<{ prototype: object }>(`${name}Data`, js`values`, join(stores));
  Data.prototype = Object.prototype;
  return compile(`gather${name}`, js`values`, js`return new ${Data}(values);`);
}

/** The class of the values, or of the items of their lists. */
export function classIn(outline: Outline | undefined): ClassPlan | undefined {
  return outline?.isList ? classIn(outline.item) : outline?.plan;
}
