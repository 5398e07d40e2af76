// Which properties of a class a view shows, and which it hides. A schema cannot say the second.
import { InitialValues } from '../model/initial-values';
import { nameOf } from '../plan/key-names';
import type { ClassPlan } from '../plan/plan';
import { formsBehind, formsOf, replacementOf } from '../plan/traits';
import { conditionOf } from '../plan/visibility';
import { keyFor } from '../text/naming';
import { sorted, type Definition } from './contract';

export function shownAndHiddenOf(plan: ClassPlan): Pick<Definition, 'shown' | 'conditional' | 'hidden' | 'guarded'> {
  const known = new Map<string, string>();
  const shown = new Map<string, string>();
  const conditional = new Set<string>();

  function visit(plan: ClassPlan, prefix: string, isGuarded: boolean): void {
    const { model, fields } = plan;
    const { view } = plan.planner;
    for (const name of new InitialValues(model.cls, false).properties) {
      known.set(prefix + name, keyFor(name, model.settings.naming ?? view.naming));
    }
    for (const field of model.fields) known.set(prefix + field.property, nameOf(field, model, view).path.join('.'));
    const replacement = replacementOf(plan);
    if (replacement !== undefined) return formsOf(replacement).forEach((old) => visit(old, prefix, isGuarded));
    for (const field of fields) {
      const name = prefix + field.model.property;
      const hasCondition = isGuarded || field.when !== undefined;
      shown.set(name, field.path.join('.'));
      if (hasCondition) conditional.add(name);
      if (field.keyGroup) formsBehind(field.converter).forEach((form) => visit(form, `${name}.`, hasCondition));
    }
  }
  visit(plan, '', false);

  const hidden = [...known].filter(([name]) => !shown.has(name));
  return {
    shown: sorted(shown),
    ...(conditional.size > 0 && { conditional: [...conditional].sort() }),
    ...(hidden.length > 0 && { hidden: sorted(hidden) }),
    ...(conditionOf(plan) !== undefined && { guarded: true }),
  };
}
