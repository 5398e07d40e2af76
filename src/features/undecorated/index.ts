// Undecorated properties on output. Under `@ExclusionPolicy('none')`, each instance shows by its keys which it has.
import type { Writer } from '../../converter/converter';
import { fieldsWriterOf } from '../../engine/class-writer';
import { DefinitionError } from '../../errors/errors';
import type { ClassModel } from '../../model/model';
import type { Feature } from '../../plan/feature';
import type { ClassPlan } from '../../plan/plan';
import { withOwnKeys } from '../../plan/variations';
import { memoizedByNames } from '../../support/memo';
import { columnsOf, ormOf } from '../orms/known';

export const undecorated: Feature = {
  fieldsWriterOf(plan) {
    const { model, variation } = plan;
    if (model.isOpen) return variation.ownKeys || variation.narrowedBy ? undefined : ownKeysWriter(plan);
    return onlyExcludes(model) ? () => refuseToWrite(model) : undefined;
  },
};

function ownKeysWriter(plan: ClassPlan): Writer {
  const writerFor = memoizedByNames((keys) => fieldsWriterOf(withOwnKeys(plan, keys)));
  // A codec may be made before an ORM starts, so the first instance decides.
  let keysOf = (first: object): string[] => (keysOf = ormOf(plan.model.cls) ? columnsOf : Object.keys)(first);
  return (value, run) => writerFor(keysOf(value))(value, run);
}

/** Whether all that is said of a class is `@Exclude()`, as if its other properties went out by themselves. */
function onlyExcludes({ layers }: ClassModel): boolean {
  const members = layers.flatMap((layer) => layer.members);
  return (
    members.some(({ settings }) => settings.excluded) &&
    members.every(({ isPassive }) => isPassive) &&
    layers.every(({ entries, hooks }) => entries.length + hooks.length === 0)
  );
}

/** It is no mistake until an instance is written: a plugin may declare the class's fields for input alone. */
function refuseToWrite({ cls }: ClassModel): never {
  throw new DefinitionError(
    `${cls.name} has only @Exclude(), so nothing of it would be written. Decorate the fields that may go out, ` +
      "or give the class @ExclusionPolicy('none').",
  );
}
