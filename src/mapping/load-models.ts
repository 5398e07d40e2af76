// Describes classes from plain data, such as a parsed YAML or JSON file.
import { DefinitionError } from '../errors/errors';
import { firstAnswer } from '../support/first-answer';
import { isObject, isPlainObject, kindOf } from '../support/kinds';
import { defineModel } from './define-model';
import { MappingReader } from './reader';

/**
 * Declares the fields and settings of classes from a mapping file, in YAML or JSON. The file has the settings of
 * `defineModel` under each class's name, and gives types and classes by name.
 *
 * @param data The content of the file, already parsed.
 * @param classes The classes, custom types and enums that the file names.
 * @throws {DefinitionError} With every mistake in the file and its place. No class has then been changed.
 * @example
 * loadModels(YAML.parse('Address: { fields: { postcode: { type: string, name: zip } } }'), { Address });
 */
export function loadModels(data: unknown, classes: Readonly<Record<string, unknown>>): void {
  if (!isObject(data)) {
    const hint = typeof data === 'string' ? ' Parse the file first.' : '';
    throw new DefinitionError(`loadModels() needs an object with a key for each class, not ${kindOf(data)}.${hint}`);
  }
  if (!isObject(classes)) {
    throw new DefinitionError('loadModels() needs the classes by name, as in loadModels(data, { Point }).');
  }
  const circle = circleIn(data, [], []);
  if (circle !== undefined) {
    throw new DefinitionError(
      `${circle.join('.')} contains itself. To nest a class in itself, use its name, not a YAML alias.`,
    );
  }
  const reader = new MappingReader(classes);
  const models = Object.entries(data).map(
    ([name, settings]) => [reader.classAt(name, name), reader.model(name, settings)] as const,
  );
  if (reader.problems.length > 0) throw new DefinitionError(...reader.problems);
  for (const [cls, definition] of models) defineModel(cls!, definition);
}

/** The path to a value that is one of its own holders. */
function circleIn(value: unknown, path: readonly string[], holders: readonly unknown[]): readonly string[] | undefined {
  if (holders.includes(value)) return path;
  if (!Array.isArray(value) && !isPlainObject(value)) return undefined;
  return firstAnswer(Object.entries(value), ([key, part]) => circleIn(part, [...path, key], [...holders, value]));
}
