// The keys of its parent that one inlined field stands for.
import type { Describer, JsonSchema } from '../../converter/converter';
import type { Reading, Writing } from '../../converter/run';
import { allowsNull, nonNullShapesOf } from '../../converter/shapes';
import type { ClassPlan, FieldPlan, KeyGroup } from '../../plan/plan';
import { formsBehind } from '../../plan/traits';
import type { ObjectSchema } from '../../schema/object-schema';
import { getKey, isObject, kindOf, setKey, type PlainObject } from '../../support/kinds';
import { quote } from '../../support/wording';
import { describeInlined } from './describe';
import { reservedKeysOf } from './reserved-keys';

export class Inlining implements KeyGroup {
  readonly keys: ReadonlySet<string>;
  /** Whether it takes every key that no member claims. */
  readonly takesRest: boolean;
  private reserved: ReadonlySet<string> | undefined;

  constructor(
    private readonly plan: ClassPlan,
    private readonly field: FieldPlan,
    problems: string[],
  ) {
    const { model, converter } = field;
    const kinds = nonNullShapesOf(converter).map(({ kind }) => kind);
    if (kinds.some((kind) => kind !== 'instance' && kind !== 'record' && kind !== 'any')) {
      problems.push(`${model.label} is @Inline, which needs a class or a t.record. Remove it, or change the type.`);
    }
    const children = formsBehind(converter);
    const isEndless = children.some((child) => child.isBeingPlanned);
    if (isEndless) problems.push(`${model.label} inlines a class that it is part of. Remove @Inline.`);
    const planned = isEndless ? [] : children;
    this.keys = new Set(planned.flatMap((child) => [...child.keys.keys()]));
    this.takesRest =
      kinds.includes('any') || kinds.includes('record') || planned.some((child) => restOf(child) !== undefined);
  }

  takes(key: string): boolean {
    return this.keys.has(key) || (this.takesRest && !this.isReserved(key));
  }

  pick(input: PlainObject): PlainObject | undefined {
    let taken: PlainObject | undefined;
    for (const key of this.takesRest ? Object.keys(input) : this.keys) {
      const value = getKey(input, key);
      if (value !== undefined && this.takes(key)) setKey((taken ??= {}), key, value);
    }
    return taken;
  }

  /** If the value must exist, its own fields say what is missing. */
  readAbsent(run: Reading): unknown {
    const { converter } = this.field;
    return allowsNull(converter) ? null : converter.deserialize({}, run);
  }

  put(object: PlainObject, plain: unknown, run: Writing): void {
    if (plain === null) return;
    if (!isObject(plain)) run.fail(`expected an object to inline, got ${kindOf(plain)}`);
    for (const key of Object.keys(plain)) {
      if (plain[key] === undefined) continue;
      if (!this.isReserved(key)) setKey(object, key, plain[key]);
      else if (!this.takesRest) run.fail(`the inlined key ${quote(key)} belongs to another member`);
    }
  }

  describe(object: JsonSchema, isRequired: boolean, describer: Describer): void {
    describeInlined(object as ObjectSchema, this.field, isRequired && !allowsNull(this.field.converter), describer);
  }

  /** Whether a key is another member's, in view or not. */
  private isReserved(key: string): boolean {
    return !this.keys.has(key) && (this.reserved ??= new Set(reservedKeysOf(this.plan, this.field.model))).has(key);
  }
}

export function takesRest({ keyGroup }: FieldPlan): boolean {
  return (keyGroup as Inlining | undefined)?.takesRest === true;
}

/** The inlined field that takes the keys which no member claims. */
export function restOf({ fields }: ClassPlan): FieldPlan | undefined {
  return fields.find(takesRest);
}
