// Loads the packages that an application may or may not have, and refuses those that are too old.
/* eslint-disable @typescript-eslint/no-require-imports -- an import would make them mandatory, or asynchronous */
import * as common from '@nestjs/common';
import type * as Swagger from '@nestjs/swagger';
import * as rxjs from 'rxjs';
import { stateOf } from '../../calls/serializer-state';
import type { Plugin } from '../../model/plugin';
import { Serializer } from '../../serializer';
import { unservedVersion } from '../shared/unserved-version';

/** Nest 9 loses the asynchronous context between interceptors and pipes, so handlers would get unchecked input. */
export function checkNest(): void {
  if ('CacheModule' in common)
    throw unservedVersion('@nestjs/common', 'an earlier release, which still has CacheModule');
  if (!('lastValueFrom' in rxjs)) throw unservedVersion('rxjs', 'an earlier release, which has no lastValueFrom');
}

/** A package that is there but fails to load is not taken for an absent one. */
function rethrowUnlessAbsent(name: string, thrown: unknown): undefined {
  const { code, message } = thrown as { code?: string; message: string };
  if (code !== 'MODULE_NOT_FOUND' || !message.includes(`'${name}'`)) throw thrown;
}

/** Neither package states its version. The old releases of both would drop a third class in silence. */
function served<Exports extends MappedTypes>(
  name: '@nestjs/swagger' | '@nestjs/mapped-types',
  exports: Exports,
): Exports {
  if (exports.IntersectionType?.length < 2) return exports;
  throw unservedVersion(name, 'an earlier release, whose IntersectionType takes no list of classes');
}

/** A bundler lets a package be missing only if its `require` stands in a `try` of the same function. */
export function swagger(): typeof Swagger | undefined {
  try {
    return served('@nestjs/swagger', require('@nestjs/swagger'));
  } catch (thrown) {
    return rethrowUnlessAbsent('@nestjs/swagger', thrown);
  }
}

export type MappedTypes = Pick<typeof Swagger, 'PartialType' | 'PickType' | 'OmitType' | 'IntersectionType'>;

export function mappedTypes(): MappedTypes | undefined {
  const ofSwagger = swagger();
  if (ofSwagger !== undefined) return ofSwagger;
  try {
    return served('@nestjs/mapped-types', require('@nestjs/mapped-types'));
  } catch (thrown) {
    return rethrowUnlessAbsent('@nestjs/mapped-types', thrown);
  }
}

const PLUGINS: Record<string, () => Plugin> = {
  'class-validator': () => require('class-validator') && require('../class-validator').classValidator(),
  'class-transformer': () => require('class-transformer') && require('../class-transformer').classTransformer(),
};

function pluginIfInstalled(name: string): Plugin | undefined {
  try {
    return PLUGINS[name]();
  } catch (thrown) {
    return rethrowUnlessAbsent(name, thrown);
  }
}

/** A serializer like the given one, with the plugins that it lacks and whose packages are installed. */
export function withPlugins(given: Serializer<unknown>): Serializer<unknown> {
  const { options } = stateOf(given);
  const own = options.plugins ?? [];
  const added = Object.keys(PLUGINS)
    .filter((name) => !own.some((plugin) => plugin.name === name))
    .flatMap((name) => pluginIfInstalled(name) ?? []);
  return added.length === 0 ? given : new Serializer({ ...options, plugins: [...own, ...added] });
}
