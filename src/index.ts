// The public surface of the core.

export { Serializer, serializer } from './serializer';
export { t } from './mapping/t';

export { Accessor, Field, Inline, MaxDepth, SerializedName, SkipWhenEmpty, Transform, Type } from './decorators/field';
export { Exclude, Expose, Groups, ReadOnly, Since, Until, WriteOnly } from './decorators/view';
export { Discriminator, DiscriminatorValue, ExclusionPolicy, Migration, Serializable } from './decorators/class';
export { PostDeserialize, PostSerialize, PreDeserialize, PreSerialize } from './decorators/hooks';
export { defineModel } from './mapping/define-model';
export { loadModels } from './mapping/load-models';

export {
  DefinitionError,
  DeserializationError,
  OptionsError,
  SerializationError,
  SerializerError,
} from './errors/errors';

export type { Codec } from './calls/codec';
export type { DeserializeOptions, Options, SchemaOptions, SerializeOptions, SerializerOptions } from './calls/options';
export type { Result } from './calls/read';
export type { ModelDefinition } from './mapping/define-model';
export type { ClassDecorator, FieldDecorator, MethodDecorator } from './decorators/modes';
export type { Issue, IssueCode, Path } from './errors/issue';
export type { Format } from './formats/format';
export type { Plugin } from './model/plugin';
export type { Context, Register } from './converter/context';
export type { JsonSchema } from './converter/converter';
export type { Ref } from './types/ref';
export type { Infer, TypeRef, WireType } from './converter/wire-type';
