// The entry point `classwire/class-transformer`.
import './version';
import { OptionsError } from '../../errors/errors';
import type { Plugin } from '../../model/plugin';
import { transformerRecordOf, undecoratedRecordOf } from './fields';
import { transformerLibrary } from './library';
import { checkStorage } from './metadata';

/**
 * Reads class-transformer's `@Expose`, `@Exclude`, `@Type` and `@Transform` with the meaning that they have there.
 * As there, the undecorated properties of its classes, and of classes without any decorator, are written.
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
