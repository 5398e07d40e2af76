// Methods of a class, and functions of a serializer, that are called around reading and writing.
import type { Feature } from '../../plan/feature';
import { type Hooks, hooksFor, hooksOf } from './model';
import { withPostDeserialize, withPreHooks } from './read';
import { withSerializeHooks } from './write';

export function hooksFeature(shared: Hooks): Feature {
  return {
    checkClass: (model) => hooksOf(model).problems,
    wrapOwnReader: (read, plan) => withPostDeserialize(read, plan, hooksFor(plan.model, shared)),
    wrapReader: (read, plan) => withPreHooks(read, plan, hooksFor(plan.model, shared)),
    wrapWriter: (write, plan) => withSerializeHooks(write, plan, hooksFor(plan.model, shared)),
    needsInstance({ model }) {
      const { preSerialize, postSerialize } = hooksOf(model);
      const all = hooksFor(model, shared);
      return Boolean(preSerialize.length || postSerialize.length || all.preSerialize || all.postSerialize);
    },
  };
}
