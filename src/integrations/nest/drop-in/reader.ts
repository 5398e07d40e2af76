// Reads input for a moved class under the options of Nest's pipe.
import type { ArgumentMetadata } from '@nestjs/common';
import type { ClassTransformOptions } from 'class-transformer';
import type { ValidationError, ValidatorOptions } from 'class-validator';
import { asForm } from '../../../calls/form-data';
import type { CallOptions } from '../../../calls/options';
import { readEventually } from '../../../calls/read';
import type { ResolvedOptions } from '../../../calls/resolved-options';
import type { SerializerState } from '../../../calls/serializer-state';
import type { TypeRef } from '../../../converter/wire-type';
import { DeserializationError } from '../../../errors/errors';
import type { Issue } from '../../../errors/issue';
import type { Plugin } from '../../../model/plugin';
import type { Root } from '../../../plan/plan';
import { isObject, isPlainObject, mapValues } from '../../../support/kinds';
import { type Class, descriptorOf } from '../../../support/reflection';
import { omitUndefined } from '../../../support/rules';
import type { Settings } from '../../class-validator/metadata';
import { isAnswer } from './answers';
import type { PipeRequest } from './beside-module';
import { hasPrefix, isOwnField, limitsOf, takesOnlyExposed } from './limits';
import type { Serializers } from './serializers';
import { validationErrorsOf } from './validation-errors';
import { callOptionsOf } from './view';

export interface PipeOptions {
  readonly validator: ValidatorOptions;
  readonly transformer: ClassTransformOptions;
}

/** One parameter of one call of a handler. */
export interface Parameter {
  readonly type: TypeRef;
  readonly metadata: ArgumentMetadata;
  readonly serializers: Serializers;
  readonly request: PipeRequest | undefined;
}

export class InputReader {
  readonly root: Root;
  private readonly resolved: ResolvedOptions;
  private readonly context: unknown;
  private readonly isFromUrl: boolean;

  /** Throws the mistakes in the classes that the parameter leads to. */
  constructor(
    private readonly parameter: Parameter,
    private readonly options: PipeOptions,
    private readonly pipe: object,
  ) {
    const { type, metadata, serializers, request } = parameter;
    const { validator, transformer } = options;
    this.isFromUrl = metadata.type === 'query' || metadata.type === 'param';
    const call: CallOptions = {
      ...((validator.skipMissingProperties || validator.skipUndefinedProperties) && { missingKeys: 'ignore' }),
      ...(validator.whitelist && validator.forbidNonWhitelisted && { unknownKeys: 'reject' }),
      ...((this.isFromUrl || request?.isForm || transformer.enableImplicitConversion) && { coerce: true }),
      ...callOptionsOf(transformer, request?.accepts?.options, request?.view),
    };
    const state = stateFor(options, serializers);
    this.resolved = state.resolve(call);
    this.context = state.contextOf(call);
    this.root = this.resolved.deserialize.of(type);
  }

  /** There is a result only if there is no error. */
  async read(data: unknown): Promise<{ result?: unknown; errors: ValidationError[] }> {
    const input = this.isFromUrl && isPlainObject(data) ? asForm(data) : data;
    try {
      return {
        result: await readEventually(input, false, this.root, this.resolved, this.context, undefined),
        errors: [],
      };
    } catch (thrown) {
      if (!(thrown instanceof DeserializationError)) throw thrown;
      const answer = thrown.issues.find(({ cause }) => isAnswer(cause));
      if (answer !== undefined) throw answer.cause;
      return { errors: this.errorsOf(thrown.issues, data) };
    }
  }

  private errorsOf(issues: readonly Issue[], data: unknown): ValidationError[] {
    const { metadata, serializers } = this.parameter;
    // Nest 11 has begun to keep the objects around an error out of it.
    const strip = Reflect.get(this.pipe, 'stripParentErrorValues') as ((errors: ValidationError[]) => void) | undefined;
    const { target = strip === undefined, value } = this.options.validator.validationError ?? {};
    const errors = validationErrorsOf(issues, data, this.root.converter, serializers, { target, value: value ?? true });
    if (!isObject(data)) errors.forEach((error) => (error.property ??= metadata.data || metadata.type));
    if (value === undefined) strip?.call(this.pipe, errors);
    return errors;
  }
}

function stateFor({ validator, transformer }: PipeOptions, serializers: Serializers): SerializerState {
  const { groups, always, strictGroups, whitelist, stopAtFirstError, dismissDefaultMessages } = validator;
  const { skipMissingProperties, skipNullProperties, skipUndefinedProperties } = validator;
  const settings: Settings = omitUndefined({
    ...{ groups, always, strictGroups, whitelist, stopAtFirstError, dismissDefaultMessages },
    ...{ skipMissingProperties, skipNullProperties, skipUndefinedProperties, reportsAll: true },
  });
  const plugins = (): Plugin[] => [
    serializers.validator!.pluginWith(settings),
    ...(whitelist ? [whitelisting(settings, transformer, serializers)] : []),
  ];
  return serializers.under(transformer, { key: JSON.stringify(settings), plugins });
}

/** Under `whitelist`, a member needs a constraint or a decorator of classwire's. */
function whitelisting(
  settings: Settings,
  options: ClassTransformOptions,
  { validator, transformer }: Serializers,
): Plugin {
  const limits = limitsOf(options);
  return {
    name: 'whitelist',
    admits: (member, cls, direction) =>
      direction === 'serialize' || isOwnField(member, cls) || validator!.membersOf(cls, settings).includes(member),

    /** `forbidNonWhitelisted` never saw a key that class-transformer had dropped. */
    ignoresKey(key: string, cls: Class): boolean {
      const members = [...transformer!.membersOf(cls, 'deserialize').values()];
      const member = members.find(({ member, exposure }) => (exposure?.name ?? member) === key);
      if (isOwnField(member?.member ?? key, cls)) return false;
      if (member?.isExcluded || member?.exposure?.groups?.length || hasPrefix(key, limits)) return true;
      if (['__proto__', 'constructor', 'prototype'].includes(key)) return true;
      const descriptor = descriptorOf(cls, key);
      if (descriptor !== undefined && descriptor.set === undefined) return true;
      return (
        !member?.isExposed && (transformer!.isClosed(cls) || takesOnlyExposed(transformer!.strategyOf(cls), limits))
      );
    },
  };
}

/** A copy that Nest's code cannot change. It has no holes, so a list from the key `tags[4000000000]` has one item. */
export function copyOfData(data: unknown, levels: number): unknown {
  if (levels === 0) return data;
  if (Array.isArray(data)) return Object.values(data).map((item) => copyOfData(item, levels - 1));
  return isPlainObject(data) ? mapValues(data, (item) => copyOfData(item, levels - 1)) : data;
}
