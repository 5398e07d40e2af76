// Where a discriminator meets hooks.
import type { Failed } from '../../converter/run';
import type { ClassPlan } from '../../plan/plan';
import { preHooksOf, withPreDeserialize, type InputStep } from '../hooks/read';

/** The hooks of the declared class have run before the tag was looked at. These are the ones that `variant` adds. */
export function withAddedHooks<Rest extends unknown[], Result>(
  read: InputStep<Rest, Result>,
  variant: ClassPlan,
  declared: ClassPlan,
): InputStep<Rest, Result | Failed> {
  const { cls } = variant.model;
  const hasRun = (id: unknown): boolean =>
    preHooksOf(declared).some((hook) => hook.id === id) &&
    (typeof id !== 'string' || Reflect.get(cls, id) === Reflect.get(declared.model.cls, id));
  return withPreDeserialize(
    read,
    cls,
    preHooksOf(variant).filter(({ id }) => !hasRun(id)),
  );
}
