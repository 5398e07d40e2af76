// Where a migration meets a discriminator.
import type { ClassModel } from '../../model/model';
import { discriminatorOf } from '../subclasses/model';
import type { MigrationModel } from './model';

/** A migration on the base of a hierarchy replaces all of it, the tag too. One on a subclass keeps the tag. */
export function replacesHierarchy({ owner }: MigrationModel, model: ClassModel): boolean {
  return owner === discriminatorOf(model)?.base;
}
