// Nest's own `PartialType` and its siblings copy no decorator of classwire's, so what was read-only could be set.
import { DefinitionError } from '../../../errors/errors';
import { memoized } from '../../../support/memo';
import { classOf, lineageOf, type Class } from '../../../support/reflection';
import { mappedSources } from './mapped-classes';
import { hasOwnDecorators } from './members';

/**
 * Such a class keeps no reference to its sources. But its constructor makes an instance of each, and lists the
 * properties of that to copy the defaults. This call of it is watched.
 */
function sourcesOf(mapped: Class): Class[] {
  const { getOwnPropertyNames } = Object;
  const listed: unknown[] = [];
  try {
    Object.getOwnPropertyNames = (object) => (listed.push(object), getOwnPropertyNames(object));
    Reflect.construct(mapped, []);
  } catch {
    // A runtime may have frozen `Object`. What was seen until then still counts.
  } finally {
    Reflect.set(Object, 'getOwnPropertyNames', getOwnPropertyNames);
  }
  return listed.flatMap((object) => classOf(Object(object)) ?? []);
}

const lostSourceOf = /* @__PURE__ */ memoized((cls: Class): Class | undefined => {
  const sources = mappedSources.get(cls);
  if (sources !== undefined) return sources.flatMap(lineageOf).map(lostSourceOf).find(Boolean);
  const isNests = Function.prototype.toString.call(cls).includes('inheritPropertyInitializers');
  return isNests ? sourcesOf(cls).find(hasOwnDecorators) : undefined;
});

/** What is wrong with a class that one of Nest's mapped types has made from a moved class. */
export function mappingProblemOf(cls: Class): string | undefined {
  const source = lineageOf(cls).map(lostSourceOf).find(Boolean);
  return (
    source &&
    `${cls.name} is made from ${source.name} by one of Nest's mapped types, which drops classwire's decorators. ` +
      "Import PartialType, PickType, OmitType and IntersectionType from 'classwire/nest'."
  );
}

export function refuseIfMappedByNest(cls: Class): void {
  const problem = mappingProblemOf(cls);
  if (problem !== undefined) throw new DefinitionError(problem);
}
