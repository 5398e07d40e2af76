// Reads input for a moved class under the options of Nest's pipe.
import type { ClassTransformOptions } from 'class-transformer';
import type { ValidatorOptions } from 'class-validator';
import type { CallOptions } from '../../../calls/options';
import { readEventually } from '../../../calls/read';
import type { SerializerState } from '../../../calls/serializer-state';
import type { TypeRef } from '../../../converter/wire-type';
import type { Plugin } from '../../../model/plugin';
import type { Root } from '../../../plan/plan';
import { isPlainObject, mapValues } from '../../../support/kinds';
import { type Class, descriptorOf } from '../../../support/reflection';
import { omitUndefined } from '../../../support/rules';
import type { Settings } from '../../class-validator/metadata';
import { hasPrefix, isOwnField, limitsOf, takesOnlyExposed } from './limits';
import type { Serializers } from './serializers';

export interface PipeOptions {
  readonly validator: ValidatorOptions;
  readonly transformer: ClassTransformOptions;
}

export class InputReader {
  private readonly state: SerializerState;
  private readonly call: CallOptions;

  /** @param view The version, groups and context, with what the route says. */
  constructor(serializers: Serializers, { validator, transformer }: PipeOptions, view: CallOptions) {
    const { groups, always, strictGroups, whitelist, forbidNonWhitelisted, stopAtFirstError } = validator;
    const { skipMissingProperties, skipNullProperties, skipUndefinedProperties, dismissDefaultMessages } = validator;
    const settings: Settings = omitUndefined({
      ...{ groups, always, strictGroups, whitelist, stopAtFirstError, dismissDefaultMessages },
      ...{ skipMissingProperties, skipNullProperties, skipUndefinedProperties, reportsAll: true },
    });
    const plugins = (): Plugin[] => [
      serializers.validator!.pluginWith(settings),
      ...(whitelist ? [whitelisting(settings, transformer, serializers)] : []),
    ];
    this.state = serializers.under(transformer, { key: JSON.stringify(settings), plugins });
    this.call = {
      ...((skipMissingProperties || skipUndefinedProperties) && { missingKeys: 'ignore' }),
      ...(whitelist && forbidNonWhitelisted && { unknownKeys: 'reject' }),
      ...view,
      ...(transformer.enableImplicitConversion && { coerce: true }),
    };
  }

  /** Throws the mistakes in the classes that the type leads to. */
  rootOf(type: TypeRef): Root {
    return this.state.resolve(this.call).deserialize.of(type);
  }

  async read(data: unknown, type: TypeRef): Promise<unknown> {
    const { state, call } = this;
    return readEventually(data, false, this.rootOf(type), state.resolve(call), state.contextOf(call), undefined);
  }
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
