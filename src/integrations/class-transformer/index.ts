// The entry point `classwire/class-transformer`.
import './version';
import { OptionsError } from '../../errors/errors';
import type { Plugin } from '../../model/plugin';
import { transformerRecordOf, undecoratedRecordOf } from './fields';
import { transformerLibrary } from './library';
import { checkStorage } from './metadata';

/**
 * Returns a plugin that makes a serializer obey class-transformer's `@Expose`, `@Exclude`, `@Type` and `@Transform`,
 * with the meaning that they have in class-transformer.
 *
 * As in class-transformer, output includes the undecorated properties of a class that has those decorators, and of a
 * class that has no decorators at all.
 *
 * @example
 * const api = new Serializer({ plugins: [classValidator(), classTransformer()] });
 * api.serialize(user, { groups: ['admin'] });
 */
export function classTransformer(): Plugin;
export function classTransformer(options?: unknown): Plugin {
  // Ignoring `{ strategy: 'excludeAll' }` would show what it was meant to hide.
  if (options !== undefined) {
    throw new OptionsError('classTransformer() takes no options. To write only exposed members, @Exclude() the class.');
  }
  checkStorage();
  return { name: 'class-transformer', recordOf: transformerRecordOf, undecoratedRecordOf, library: transformerLibrary };
}
