// One field in one view: its keys, its converter and whether it must be sent.
import { around, type Converter } from '../converter/converter';
import { FAILED, assertSync } from '../converter/run';
import { allowsNull, holdsOnlyInstances, mayHoldInstances } from '../converter/shapes';
import { DefinitionError } from '../errors/errors';
import { allOf } from '../model/field-model';
import type { FieldModel, VisibilityTest } from '../model/model';
import { isInheritedKey, kindOf } from '../support/kinds';
import { isBounded } from '../text/version';
import { substitute } from '../types/generic';
import { nullableType } from '../types/nullable';
import type { ClassPlan } from './class-plan';
import type { PlanCollector } from './collector';
import type { PlanContext } from './type-context';
import { factsOf, nameOf, type View } from './view';

/** The keys of its parent that an inlined field stands for. */
export interface Inlining {
  /** Whether it takes every key that no member claims. */
  readonly takesRest: boolean;
  readonly keys: ReadonlySet<string>;
  takes(key: string): boolean;
  /** Whether a key is another member's, in view or not. */
  isReserved(key: string): boolean;
}

/** It repeats the parts of its model that are needed for every value, since a model's lazy getters make it slow to read. */
export interface FieldPlan extends Pick<FieldModel, 'get' | 'set' | 'parameter' | 'isAssigned'> {
  readonly model: FieldModel;
  /** The keys that lead to its value. None if it is inlined, or is all of a transparent class. */
  readonly path: readonly string[];
  readonly aliases: readonly (readonly string[])[];
  /** Set if a plain property access finds its value on the wire: one key, always in view, nothing to rewrite. */
  readonly key: string | undefined;
  readonly converter: Converter;
  /** `waived` is optional because of the call, not the class. A `required` field may still have a default. */
  readonly presence: 'required' | 'optional' | 'waived';
  readonly when: VisibilityTest | undefined;
  readonly rewrite: ((value: unknown, source: object) => unknown) | undefined;
  readonly isPartial: boolean;
  readonly emptyIsAbsent: boolean;
  readonly omitsNull: boolean;
  /** Whether `@MaxDepth` leaves it out when its value holds an instance. */
  readonly mayBeCut: boolean;
  /** The input to read when the key is absent. */
  implied: unknown;
  inlining: Inlining | undefined;
}

/** The context of a field's value. Inlined fields and value objects are no level of their own. */
export function contextOfField(plan: ClassPlan, field: FieldModel, collector: PlanCollector): PlanContext {
  const { position, model, planner } = plan;
  const { inline = false, maxDepth = Infinity } = field.settings;
  const isSameLevel = inline || model.settings.transparent === true;
  const levels =
    planner.view.direction === 'serialize' ? Math.min(position.levels - Number(!isSameLevel), maxDepth) : Infinity;
  const groups = model.settings.transparent ? position.groups : position.groups.below(field.property);
  const isTypedRoot = isSameLevel && position.isTypedRoot;
  const unknownKeys = inline ? (model.settings.unknownKeys ?? position.unknownKeys) : undefined;
  return planner.contextAt(
    { groups, levels: Math.max(levels, 0), isTypedRoot, inline, unknownKeys },
    field.label,
    collector,
  );
}

/**
 * Undefined if `@MaxDepth` cuts the field.
 *
 * @param when A further condition for it to be in view.
 */
export function planField(
  plan: ClassPlan,
  field: FieldModel,
  collector: PlanCollector,
  when?: VisibilityTest,
): FieldPlan | undefined {
  const { view } = plan.planner;
  const { settings } = field;
  const typeContext = contextOfField(plan, field, collector);
  const declared = substitute(field.type, plan.typeArguments);
  const { cutClasses } = collector;
  const typed = typeContext.convert(settings.nullable ? nullableType(declared) : declared);
  if (typeContext.exceedsMaxDepth && holdsOnlyInstances(typed)) return undefined;

  const mayBeCut = typeContext.exceedsMaxDepth && (collector.cutClasses > cutClasses || mayHoldInstances(typed));
  const converter = skippingEmpty(transforming(mayBeCut ? wholeOrNothing(typed) : typed, field, view), field);
  if (settings.merge && view.direction === 'deserialize' && converter.patch === undefined) {
    typeContext.report('has "merge", which needs a class, a record or a map, and no @Transform. Remove one.');
  }
  const isKeyless = settings.inline || plan.model.settings.transparent;
  const name = isKeyless ? { path: [], aliases: [] } : nameOf(field, plan.model, view);
  const aliases = view.direction === 'deserialize' ? name.aliases : [];
  const facts = factsOf(view, plan.position.groups);
  const rewrite = settings.rewrite && ((value: unknown, source: object) => settings.rewrite!(value, source, facts));
  const test = allOf([field.when, when]);
  const isDirect = name.path.length === 1 && aliases.length === 0 && !isInheritedKey(name.path[0]) && !test && !rewrite;
  return {
    model: field,
    get: field.get,
    set: field.set,
    parameter: field.parameter,
    isAssigned: field.isAssigned,
    path: name.path,
    aliases,
    key: isDirect ? name.path[0] : undefined,
    converter,
    presence: presenceOf(field, plan),
    when: test,
    rewrite,
    isPartial: plan.isPartial,
    emptyIsAbsent: view.coerce && !converter.takesEmptyText,
    mayBeCut,
    omitsNull: view.nulls === 'omit' && !isKeyless,
    implied: undefined,
    inlining: undefined,
  };
}

function presenceOf(field: FieldModel, plan: ClassPlan): FieldPlan['presence'] {
  const { view } = plan.planner;
  const isWaived = view.missingKeys === 'ignore' || plan.isPartial || (view.version === undefined && isBounded(field));
  if (isWaived) return 'waived';
  return field.settings.optional ? 'optional' : 'required';
}

/** Whether an absent key is an issue straight away. */
export function mustBeSent({ presence, model }: FieldPlan): boolean {
  return presence === 'required' && model.initial === 'none';
}

/** Whether output may lack the field although its object is well formed. */
export function mayBeLeftOut({ model, converter, presence, when, omitsNull, mayBeCut }: FieldPlan): boolean {
  return (
    presence !== 'required' ||
    Boolean(when || mayBeCut || model.settings.skipWhenEmpty) ||
    (omitsNull && allowsNull(converter))
  );
}

const NARROWER_THAN_THEIR_KIND = new Set<string | undefined>(['number', 'int', 'date']);

/** Stacked transforms run from the member outwards on input, and back on output. */
function transforming(inner: Converter, { label, settings }: FieldModel, { direction, coerce }: View): Converter {
  const transforms = (settings.transforms ?? []).flatMap((each) => each[direction] ?? []);
  if (transforms.length === 0) return inner;
  if (direction === 'serialize') transforms.reverse();
  const source = `${label} has a @Transform that`;
  const transform = (given: unknown, context: unknown): unknown =>
    transforms.reduce(
      (value, next) => (value === null || value === undefined ? value : assertSync(next(value, context), source)),
      given,
    );
  return around(inner, {
    deserialize(input, run) {
      const value = inner.deserialize(input, run);
      const result = value === FAILED ? FAILED : run.attempt(transform, value, source);
      if (result === FAILED || result === undefined || result === null || !inner.owns(value)) return result;
      if (!inner.owns(result)) {
        throw new DefinitionError(`${source} returned ${kindOf(result)}. Keep the field's type, or use t.custom.`);
      }
      // Sound input may still have led to a fraction, NaN or an invalid date.
      return NARROWER_THAN_THEIR_KIND.has(inner.shortcut?.kind) ? inner.deserialize(result, run) : result;
    },
    serialize(given, run) {
      const value = transform((coerce ? inner.coerce?.(given) : undefined) ?? given, run.context);
      return value === undefined ? undefined : inner.serialize(value, run);
    },
  });
}

/** A collection that lost its instances to `@MaxDepth` would pass for a complete one. */
function wholeOrNothing(inner: Converter): Converter {
  return around(inner, {
    serialize(value, run) {
      const { cuts } = run;
      const plain = inner.serialize(value, run);
      return run.cuts === cuts ? plain : undefined;
    },
  });
}

function skippingEmpty(inner: Converter, { settings }: FieldModel): Converter {
  if (!settings.skipWhenEmpty) return inner;
  const write: Converter['serialize'] = (value, run) => inner.serialize(value, run);
  return around(inner, {
    patch: inner.patch?.bind(inner),
    serialize(value, run) {
      const plain = run.withoutGaps(write, value);
      return typeof plain === 'object' && plain !== null && Object.keys(plain).length === 0 ? undefined : plain;
    },
  });
}
