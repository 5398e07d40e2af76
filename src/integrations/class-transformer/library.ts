// What Nest's drop-ins need of class-transformer. They get it from the plugin, since they must load without the package.
import * as transformer from 'class-transformer';
import type { Direction } from '../../converter/converter';
import type { Class } from '../../support/reflection';
import {
  decoratedMembersOf,
  isClosed,
  isDecorated,
  memberDecorationsOf,
  storage,
  TRANSFORMATIONS,
  type Decorations,
} from './metadata';
import { isChosenPerValue } from './named-type';
import { applies, versionOf } from './view';

export const transformerLibrary = {
  applies,
  isChosenPerValue,
  isClosed,
  isDecorated,
  versionOf,
  transformations: TRANSFORMATIONS,

  /** The members that have a decorator, here or in an ancestor. */
  membersOf: (cls: Class, direction: Direction): Map<string, Decorations> =>
    new Map(decoratedMembersOf(cls).map((member) => [member, memberDecorationsOf(cls, member, direction)])),

  /** In the order in which the package writes them. */
  exposedOf: (cls: Class): string[] => [...new Set(storage.getExposedProperties(cls, TRANSFORMATIONS.serialize))],

  excludedOf: (cls: Class): string[] => storage.getExcludedProperties(cls, TRANSFORMATIONS.serialize),

  /** What a decorator on the class itself says. */
  strategyOf: (cls: Class): string => storage.getStrategy(cls),

  toInstance: (cls: Class, plain: object, options: transformer.ClassTransformOptions | undefined): unknown =>
    transformer.plainToClass(cls as new () => object, plain, options),

  /** Whether a `transformerPackage` is this one. A fork keeps its decorators where the plugin does not look. */
  is: (given: object): boolean =>
    ['classToPlain', 'plainToClass', 'plainToInstance'].every(
      (name) => !(name in given) || Reflect.get(given, name) === Reflect.get(transformer, name),
    ),
};

export type TransformerLibrary = typeof transformerLibrary;
