// What one object keeps back from its old shape, beyond what its class does. That depends on its conditions, on the
// classes of its inlined values, and on its undecorated properties.
import { type ClassConverter, converterOf } from '../../engine/link';
import type { ClassPlan } from '../../plan/plan';
import { formsBehind, formsOf } from '../../plan/traits';
import { memoizedByNames } from '../../support/memo';
import { type Counterpart, counterpartsIn, declaredCounterpartsIn } from './counterparts';
import type { MigrationPlan } from './plan';
import { restrictionBy } from './restriction';
import { currentClassesOf, exactClassOf } from './with-subclasses';

/** Gives the converter of the old shape for a current object. On input that is the target of a patch, if any. */
export type OldConverterFor = (current: object | undefined, context: unknown) => ClassConverter;

export function oldConvertersOf(plan: ClassPlan, { old }: MigrationPlan): OldConverterFor {
  const usual = converterOf(old);
  const forms = withInlined(formsOf(old));
  const declared = new Set(forms.flatMap(({ model }) => model.allFields().map(({ property }) => property)));
  const takesAny = forms.some(({ model }) => model.isOpen);
  const isWanted = (property: string): boolean => takesAny || declared.has(property);
  const classes = currentClassesOf(plan);
  const counterparts = classes.flatMap((each) => [...declaredCounterpartsIn(each).values()].flat());
  const hasInlined = counterparts.some(({ field }) => field.settings.inline);
  const hasConditions = counterparts.some(
    ({ field, visibility }) => typeof visibility === 'function' && isWanted(field.property),
  );
  if (!hasInlined && !hasConditions && !takesAny) return () => usual;
  const exact = [exactClassOf(plan)];

  const converterWithout = memoizedByNames((withheld) => {
    const position = { ...old.position, restriction: restrictionBy(plan, withheld) };
    return withheld.length === 0
      ? usual
      : converterOf(plan.planner.planOf(old.model.cls, old.typeArguments, position, old.variation));
  });

  return (current, context) => {
    const isShown = ({ visibility }: Counterpart) =>
      typeof visibility === 'boolean' ? visibility : visibility(current, context);
    // Only the classes of inlined values differ from one object to the next.
    const all = (current === undefined ? classes : exact).map((each) =>
      hasInlined ? counterpartsIn(each, current) : declaredCounterpartsIn(each),
    );
    const shut = all.flatMap((each) => [...each].filter(([name, list]) => isWanted(name) && !list.every(isShown)));
    const undecorated = takesAny && !plan.model.isOpen ? Object.keys(current ?? {}) : [];
    const unknown = undecorated.filter((name) => !declared.has(name) && !all.some((each) => each.has(name)));
    return converterWithout([...shut.map(([name]) => name), ...unknown]);
  };
}

function withInlined(forms: readonly ClassPlan[]): ClassPlan[] {
  const inlined = forms.flatMap(({ fields }) =>
    fields.flatMap(({ keyGroup, converter }) => (keyGroup ? formsBehind(converter) : [])),
  );
  return inlined.length === 0 ? [...forms] : [...forms, ...withInlined(inlined)];
}
