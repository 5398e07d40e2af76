// Nest's `PartialType` puts `@IsOptional()` on every property that class-validator or Swagger knows. That says more
// than "may be absent": it allows null, and it declares a field. A class with classwire's decorators gets neither.
import { ValidationTypes } from 'class-validator';
import { mappedSources } from '../shared/plugins/mapped-classes';
import { hasOwnDecorators, membersOf } from '../shared/plugins/members';
import { decorationsOf, type Decoration } from './metadata';

/** Whether a decoration is such an `@IsOptional()`, or a later mapped type's copy of one. */
export function declaresNothing(decoration: Decoration): boolean {
  const { target, type, propertyName, constraints } = decoration;
  const sources = typeof target === 'function' ? mappedSources.get(target) : undefined;
  if (sources === undefined || type !== ValidationTypes.CONDITIONAL_VALIDATION) return false;
  const earlier = sources.flatMap((cls) => decorationsOf(cls)).filter((each) => each.propertyName === propertyName);
  const original = earlier.find((each) => each.constraints === constraints);
  if (original !== undefined) return declaresNothing(original);
  // A property that only class-validator declares is Nest's to make optional.
  const [source] = sources;
  const isOwn = membersOf(source).byName.get(propertyName)?.isField === true;
  return isOwn || (hasOwnDecorators(source) && earlier.every(declaresNothing));
}
