// Builds the plan of one field: its keys, its converter and whether it must be sent.
import type { Converter, TypeContext } from '../converter/converter';
import { allowsNull, holdsOnlyInstances, mayHoldInstances } from '../converter/shapes';
import type { FieldSettings, ViewFacts } from '../decorators/settings';
import type { FieldModel, VisibilityTest } from '../model/model';
import { isInheritedKey } from '../support/kinds';
import { NONE } from '../support/memo';
import { isBounded } from '../text/version';
import { substitute } from '../types/generic';
import { nullableType } from '../types/nullable';
import { PlanCollector } from './collector';
import { stepsOf } from './feature';
import { skippingEmpty, transforming, wholeOrNothing } from './field-converter';
import { nameOf } from './key-names';
import type { ClassPlan, ClassPosition, FieldPlan } from './plan';
import { isPartial } from './traits';
import { factsOf, viewpointOf } from './visibility';

const positionSteps = /* @__PURE__ */ stepsOf('positionOf');

/** What the features say of the position of a field's value. Undefined if the field has a key of its own. */
function keylessPositionOf(plan: ClassPlan, field: FieldModel): Partial<ClassPosition> | undefined {
  return positionSteps(plan.planner.features).reduce<Partial<ClassPosition> | undefined>((all, positionOf) => {
    const said = positionOf(field, plan);
    return said === undefined ? all : { ...all, ...said };
  }, undefined);
}

/** The context of a field's value. A field without a key is no level of its own. */
function contextOfField(
  plan: ClassPlan,
  field: FieldModel,
  collector: PlanCollector,
  planner = plan.planner,
): TypeContext {
  const { position } = plan;
  const { maxDepth = Infinity } = field.settings;
  const changes = keylessPositionOf(plan, field);
  const isLevel = changes === undefined;
  const levels =
    planner.view.direction === 'serialize' ? Math.min(position.levels - Number(isLevel), maxDepth) : Infinity;
  const below: ClassPosition = {
    groups: position.groups.below(field.property),
    levels: Math.max(levels, 0),
    isTypedRoot: !isLevel && position.isTypedRoot,
    sharesObject: false,
    restriction: position.restriction?.below(field, !isLevel),
  };
  return planner.contextAt(isLevel ? below : { ...below, ...changes }, field.label, collector);
}

/** The converter of a field's type, in view or not, for asking questions of. Its mistakes are dropped. */
export function typeConverterOf(plan: ClassPlan, field: FieldModel): Converter {
  return contextOfField(plan, field, new PlanCollector(), plan.planner.unshared).convert(
    substitute(field.type, plan.typeArguments),
  );
}

/**
 * Undefined if `@MaxDepth` cuts the field.
 *
 * @param when The condition for it to be in view.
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
  const converter = skippingEmpty(transforming(mayBeCut ? wholeOrNothing(typed) : typed, field, view), field, view);

  const isKeyless = keylessPositionOf(plan, field) !== undefined;
  const name = isKeyless ? { path: [], aliases: [] } : nameOf(field, plan.model, view);
  const aliases = view.direction === 'deserialize' ? name.aliases : NONE;
  const rewrite = settings.rewrite && rewriteIn(factsOf(viewpointOf(plan)), settings.rewrite);

  const isDirect = name.path.length === 1 && aliases.length === 0 && !isInheritedKey(name.path[0]) && !when && !rewrite;
  return {
    model: field,
    path: name.path,
    aliases,
    key: isDirect ? name.path[0] : undefined,
    converter,
    presence: presenceOf(field, plan),
    when,
    rewrite,
    isPartial: isPartial(plan),
    emptyIsAbsent: (view.coerce || converter.isCoercing === true) && !converter.takesEmptyText,
    nullMayBeAbsent: view.nullAsAbsent,
    mayBeCut,
    omitsNull: view.nulls === 'omit' && !isKeyless,
    implied: undefined,
    keyGroup: undefined,
  };
}

function rewriteIn(facts: ViewFacts, rewrite: NonNullable<FieldSettings['rewrite']>): FieldPlan['rewrite'] {
  return (value, source, mayWait) => rewrite(value, source, facts, mayWait);
}

function presenceOf(field: FieldModel, plan: ClassPlan): FieldPlan['presence'] {
  const { view } = plan.planner;
  const isWaived = view.missingKeys === 'ignore' || isPartial(plan) || (view.version === undefined && isBounded(field));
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
