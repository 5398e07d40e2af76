// Reads what class-transformer's decorators have stored.
import { Exclude, TransformationType } from 'class-transformer';
import type { ExposeOptions, TransformMetadata, TypeMetadata } from 'class-transformer';
// @ts-expect-error -- the package has no public way to its storage, and keeps this file's types elsewhere
import { defaultMetadataStorage } from 'class-transformer/cjs/storage';
import type { MetadataStorage } from 'class-transformer/types/MetadataStorage';
import type { Direction } from '../../converter/converter';
import { OptionsError } from '../../errors/errors';
import { lineageOf, type Class } from '../../support/reflection';
import { mappedSources } from '../shared/plugins/mapped-classes';

export const storage: MetadataStorage = defaultMetadataStorage;

/** By class and then by member. A decorator on the class itself is under `undefined`. */
type Table = Map<Class, Map<string | undefined, unknown>>;
const TABLES = ['_exposeMetadatas', '_excludeMetadatas', '_typeMetadatas', '_transformMetadatas'];

export const TRANSFORMATIONS = {
  serialize: TransformationType.CLASS_TO_PLAIN,
  deserialize: TransformationType.PLAIN_TO_CLASS,
};

/** What the decorators say of one member in one direction, with what it inherits. */
export interface Decorations {
  readonly cls: Class;
  /** For messages: `User.name`. */
  readonly label: string;
  readonly member: string;
  readonly isExposed: boolean;
  readonly isExcluded: boolean;
  /** The name, groups and versions hold in both directions, whichever one `@Expose` is for. */
  readonly exposure: ExposeOptions | undefined;
  readonly type: TypeMetadata | undefined;
  readonly transforms: readonly TransformMetadata[];
}

class Probe {}

/** A bundler may give the decorators another build of the package, with another storage. All would then look exposed. */
export function checkStorage(): void {
  Exclude()(Probe);
  if (storage.getStrategy(Probe) === 'excludeAll') return;
  throw new OptionsError(
    "class-transformer is loaded twice, so its decorators cannot be read. In your bundler, alias 'class-transformer' " +
      "itself to 'class-transformer/cjs/index.js', or leave the package out of the bundle.",
  );
}

function keysOf(cls: Class): (string | undefined)[] {
  return TABLES.flatMap((name) => [...((Reflect.get(storage, name) as Table).get(cls)?.keys() ?? [])]);
}

/** Whether a class itself, not an ancestor, has any of the decorators: on `member`, if one is given. */
export function isDecorated(cls: Class, member?: string): boolean {
  return keysOf(cls).some((key) => member === undefined || key === member);
}

export function decoratedMembersOf(cls: Class): string[] {
  return lineageOf(cls).flatMap((each) => keysOf(each).filter((key) => key !== undefined));
}

/** Whether only exposed members count. class-transformer forgets this in a subclass; here it holds until `@Expose()`. */
export function isClosed(cls: Class): boolean {
  // Nest's `PickType` copies no decorator of the class itself.
  const strategies = lineageOf(cls).map((each) =>
    mappedSources.get(each)?.every(isClosed) ? 'excludeAll' : storage.getStrategy(each),
  );
  return strategies.findLast((strategy) => strategy !== 'none') === 'excludeAll';
}

export function memberDecorationsOf(cls: Class, member: string, direction: Direction): Decorations {
  const transformation = TRANSFORMATIONS[direction];
  return {
    cls,
    label: `${cls.name}.${member}`,
    member,
    isExposed: storage.getExposedProperties(cls, transformation).includes(member),
    isExcluded: storage.getExcludedProperties(cls, transformation).includes(member),
    exposure: storage.findExposeMetadata(cls, member)?.options,
    type: storage.findTypeMetadata(cls, member),
    transforms: storage.findTransformMetadatas(cls, member, transformation),
  };
}
