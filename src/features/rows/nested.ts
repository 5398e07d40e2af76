// The rows inside a row. A getter or a migration of the outer class must not see what a getter of the inner one masks.
import { classesOf, type Converter } from '../../converter/converter';
import { instancePlansIn, nonNullShapesOf } from '../../converter/shapes';
import type { ClassModel } from '../../model/model';
import { typeConverterOf } from '../../plan/field-plan';
import type { ClassPlan } from '../../plan/plan';
import { choicesOf } from '../../plan/traits';
import { isPlainObject, mapValues } from '../../support/kinds';
import { classOfRow } from '../subclasses/listed';

/** Whether a type holds a class that has a getter or a method among its fields, however deep. */
export function leadsToGetters(converter: Converter): boolean {
  const plans = new Map<ClassModel, ClassPlan>();
  const add = (found: Converter): void => {
    const all = (instancePlansIn(found) as ClassPlan[]).flatMap((plan) => choicesOf(plan) ?? plan);
    for (const plan of all) if (!plans.has(plan.model)) plans.set(plan.model, plan);
  };
  add(converter);
  for (const plan of plans.values()) {
    if (plan.candidates.some(({ kind }) => kind !== 'property')) return true;
    for (const field of plan.candidates) add(typeConverterOf(plan, field));
  }
  return false;
}

/** A copy of a value in which `convert` has replaced each plain object that stands for an instance. */
export function mapRows(
  converter: Converter,
  value: unknown,
  convert: (plan: ClassPlan, row: object) => object,
): unknown {
  const [shape, other] = nonNullShapesOf(converter).filter(({ kind }) => kind !== 'scalar');
  if (shape === undefined || other !== undefined) return value;
  if (shape.kind === 'list' && Array.isArray(value)) return value.map((item) => mapRows(shape.item, item, convert));
  if (!isPlainObject(value)) return value;
  if (shape.kind === 'record') return mapValues(value, (item) => mapRows(shape.value, item, convert));
  const [declared] = shape.kind === 'instance' ? (classesOf(converter) as ClassPlan[]) : [];
  const plan = declared?.model.isObject ? classOfRow(declared, value) : undefined;
  return plan === undefined ? value : convert(plan, value);
}
