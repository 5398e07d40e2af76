// The one interface between classwire and an ORM. An ORM fills in only what it needs, and knows its objects by shape.
import type { Unchecked } from '../../converter/context';
import type { Direction } from '../../converter/converter';
import type { Access } from '../../model/model';
import type { Class } from '../../support/reflection';

/** The insides of an ORM's object, of which only the ORM's own file may know. The tests on real packages pin them. */
export type Entity = Unchecked;

export interface Orm {
  /** Whether the instances of a class are entities of this ORM. */
  owns(cls: Class): boolean;

  /** How to reach a property that the ORM manages, if that takes more than for any other. */
  accessOf?(cls: Class, name: string, direction: Direction): Access | undefined;
  /** The properties that count as an entity's own. `keys` are those that it really has. */
  columnsOf?(entity: Entity, keys: string[]): string[];
  /** How to read the properties of an entity that a plain read would get wrong. `wanted` are the fields of a DTO. */
  gettersOf?(
    cls: Class,
    wanted: readonly { name: string; holdsInstances: boolean }[],
  ): [name: string, get: (entity: Entity) => unknown][];
  /** For a class that only wraps a value: gives that value, or `undefined` if it is not loaded. */
  unwrapperOf?(cls: Class): ((wrapper: Entity) => unknown) | undefined;

  /** Whether the user decides what an entity's `toJSON` gives. `owner` is the prototype that has the method. */
  hasCustomJson?(entity: Entity, owner: object): boolean;
  /** The key that the ORM's `toJSON` gives a property. */
  jsonKeyOf?(entity: Entity, name: string): string;

  /** Set if the ORM's entities are no instances of the classes that they were made from. */
  readonly hasDocuments?: boolean;
  /** Set if an entity's own properties are the ORM's store, and none of its columns. */
  readonly hasStore?: boolean;
  /** Whether the query that loaded an entity left out a column. */
  lacks?(entity: Entity, name: string): boolean;
  /** The class whose prototype the draft of a patch gets, so that the ORM does not notice it. */
  draftClassOf?(cls: Class): Class;
  /** Returns what puts the ORM's records of an entity back as they are now. `keep` does so for an ordinary object. */
  snapshot?(entity: Entity, keep: (object: object) => () => void): (() => void)[];
}

/** Whether a value has the members that mark one of an ORM's classes. No getter is run. */
export function hasAll(value: unknown, first: string, ...others: string[]): boolean {
  return typeof value === 'object' && value !== null && first in value && others.every((name) => name in value);
}
