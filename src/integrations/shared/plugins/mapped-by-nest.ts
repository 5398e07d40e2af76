// Nest's own `PartialType` and its siblings copy no decorator of classwire's, so what was read-only could be set.
import { recordOf } from '../../../decorators/record';
import { DefinitionError } from '../../../errors/errors';
import { memoized } from '../../../support/memo';
import { type Class, classOf, lineageOf } from '../../../support/reflection';
import { mappedSources } from './mapped-classes';
import { hasOwnDecorators, membersOf } from './members';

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

/** The moved classes that Nest has made a class from, or one of its ancestors. */
const lostSourcesOf = /* @__PURE__ */ memoized((cls: Class): Class[] =>
  lineageOf(cls).flatMap((each) => {
    const isNests = Function.prototype.toString.call(each).includes('inheritPropertyInitializers');
    return mappedSources.get(each)?.flatMap(lostSourcesOf) ?? (isNests ? sourcesOf(each).filter(hasOwnDecorators) : []);
  }),
);

/** Whether another library's decorators, which Nest does copy, still check a field of a source. */
export type StillChecks = (member: string, source: Class, hasStatedType: boolean) => boolean;

/** The settings that neither hide nor protect nor change anything. */
const HARMLESS = ['type', 'optional', 'nullable', 'name', 'description', 'example', 'deprecated'];

function losesNothing(source: Class, stillChecks: StillChecks): boolean {
  const records = lineageOf(source).flatMap((each) => recordOf(each) ?? []);
  const entries = records.flatMap((record) => [...record.entries, ...record.members]);
  return (
    records.every(({ hooks }) => hooks.length === 0) &&
    entries.every(({ settings }) => Object.keys(settings).every((name) => HARMLESS.includes(name))) &&
    [...membersOf(source).byName].every(([name, { settings }]) =>
      stillChecks(name, source, settings.type !== undefined),
    )
  );
}

/** What is wrong with a class that one of Nest's mapped types has made from a moved class. */
export function mappingProblemOf(cls: Class, stillChecks: StillChecks = () => false): string | undefined {
  const source = lostSourcesOf(cls).find((each) => !losesNothing(each, stillChecks));
  return (
    source &&
    `${cls.name} is made from ${source.name} by one of Nest's mapped types, which drops classwire's decorators. ` +
      "Import PartialType, PickType, OmitType and IntersectionType from 'classwire/nest'."
  );
}

export function refuseIfMappedByNest(cls: Class, stillChecks?: StillChecks): void {
  const problem = mappingProblemOf(cls, stillChecks);
  if (problem !== undefined) throw new DefinitionError(problem);
}
