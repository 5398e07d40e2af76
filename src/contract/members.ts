// Which properties of a class a view shows, and which it hides. A schema cannot say the second.
import { nonNullShapesOf } from '../converter/shapes';
import { InitialValues } from '../model/initial-values';
import type { ClassPlan } from '../plan/class-plan';
import { nameOf } from '../plan/view';
import { keyFor } from '../text/naming';
import { sorted, type Definition } from './contract';

export function membersOf(plan: ClassPlan): Pick<Definition, 'shown' | 'conditional' | 'hidden' | 'guarded'> {
  const known = new Map<string, string>();
  const shown = new Map<string, string>();
  const conditional = new Set<string>();

  function visit({ model, migration, fields, planner: { view } }: ClassPlan, prefix: string, isGuarded: boolean): void {
    for (const name of new InitialValues(model.cls, false).properties) {
      known.set(prefix + name, keyFor(name, model.settings.naming ?? view.naming));
    }
    for (const field of model.fields) known.set(prefix + field.property, nameOf(field, model, view).path.join('.'));
    if (migration !== undefined) return migration.old.forms.forEach((old) => visit(old, prefix, isGuarded));
    for (const field of fields) {
      const name = prefix + field.model.property;
      const hasCondition = isGuarded || field.when !== undefined;
      shown.set(name, field.path.join('.'));
      if (hasCondition) conditional.add(name);
      for (const shape of field.inlining === undefined ? [] : nonNullShapesOf(field.converter)) {
        if (shape.kind !== 'instance') continue;
        (shape.plan as ClassPlan).forms.forEach((form) => visit(form, `${name}.`, hasCondition));
      }
    }
  }
  visit(plan, '', false);

  const hidden = [...known].filter(([name]) => !shown.has(name));
  return {
    shown: sorted(shown),
    ...(conditional.size > 0 && { conditional: [...conditional].sort() }),
    ...(hidden.length > 0 && { hidden: sorted(hidden) }),
    ...(plan.when !== undefined && { guarded: true }),
  };
}
