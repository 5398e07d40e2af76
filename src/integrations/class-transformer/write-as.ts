// Writes a value as the class that `@Type` names, so that what that class hides stays hidden.
import { around, type Converter } from '../../converter/converter';
import { writeThen } from '../../converter/deferred';
import type { Writing } from '../../converter/run';
import { variantsOf } from '../../features/subclasses/tag';
import type { ClassPlan } from '../../plan/plan';
import { perView } from '../../plan/shared-plans';
import { planForSubclass } from '../../plan/variations';
import { isObject } from '../../support/kinds';
import { memoized } from '../../support/memo';
import { type Class, classOf, lineageOf } from '../../support/reflection';
import { asInstance } from '../shared/plugins/rows';
import { isDecorated } from './metadata';
import { planOf } from './named-type';

export function writingAs(named: Class, converter: Converter, byValue: Converter): Converter {
  let filtersIn: ((run: Writing) => (cls: Class) => (key: string) => boolean) | undefined;
  const narrows = lineageOf(named).some((each) => isDecorated(each));
  return around(converter, {
    serialize(value, run) {
      if (!isObject(value)) return (converter.owns(value) ? converter : byValue).serialize(value, run);
      const cls = classOf(value);
      const plan = cls === named ? undefined : planOf(converter);
      if (plan === undefined || variantsOf(plan) !== undefined || plan.model.cls !== named)
        return converter.serialize(value, run);
      if (cls === undefined) return converter.serialize(asInstance(value, plan.model), run);

      if (!narrows || !converter.owns(value)) return converter.serialize(value, run);
      return writeThen(
        () => converter.serialize(value, run),
        value,
        run,
        (plain) => {
          if (!isObject(plain)) return plain;
          filtersIn ??= perView(plan, (origin) => memoized((subclass: Class) => filterFor(origin, subclass)));
          const shows = filtersIn(run)(cls);
          for (const key of Object.keys(plain)) if (!shows(key)) delete plain[key];
          return plain;
        },
      );
    },
  });
}

/** class-transformer does not look at the decorators of a subclass, so those may hide more but never show more. */
function filterFor(plan: ClassPlan, subclass: Class): (key: string) => boolean {
  const shown = new Set(plan.fields.map(({ model }) => model.member));
  const declared = new Set(plan.model.fields.map(({ member }) => member));
  const verdicts = new Map(
    planForSubclass(plan, subclass).fields.map(({ path, model: { member, kind } }) => {
      const isUndecorated = plan.model.isOpen && kind === 'property' && !declared.has(member);
      return [path[0], shown.has(member) || isUndecorated];
    }),
  );
  return (key) => verdicts.get(key) ?? (plan.model.isOpen || plan.keys.has(key));
}
