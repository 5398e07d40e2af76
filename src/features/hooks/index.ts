// Methods of a class, and functions of a serializer, that are called around reading and writing.
import type { Feature } from '../../plan/feature';
import { hooksOf, type Hooks } from './model';
import { withPostDeserialize, withPreHooks } from './read';
import { withSerializeHooks } from './write';

export function hooksFeature(shared: Hooks): Feature {
  return {
    checkClass: (model) => hooksOf(model).problems,
    wrapOwnReader: (read, plan) => withPostDeserialize(read, plan, shared),
    wrapReader: (read, plan) => withPreHooks(read, plan, shared),
    wrapWriter: (write, plan) => withSerializeHooks(write, plan, shared),
    needsInstance({ model }) {
      const { preSerialize, postSerialize } = hooksOf(model);
      return Boolean(preSerialize.length || postSerialize.length || shared.preSerialize || shared.postSerialize);
    },
  };
}
