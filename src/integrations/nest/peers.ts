// Loads the packages that an application may or may not have.
/* eslint-disable @typescript-eslint/no-require-imports -- an import would make them mandatory, or asynchronous */
import type * as Swagger from '@nestjs/swagger';
import { stateOf } from '../../calls/serializer-state';
import type { Plugin } from '../../model/plugin';
import { Serializer } from '../../serializer';

/** A package that is there but fails to load is not taken for an absent one. */
function ifInstalled<Exports>(name: string, load: () => Exports): Exports | undefined {
  try {
    return load();
  } catch (thrown) {
    const { code, message } = thrown as { code?: string; message: string };
    if (code === 'MODULE_NOT_FOUND' && message.includes(`'${name}'`)) return undefined;
    throw thrown;
  }
}

export function swagger(): typeof Swagger | undefined {
  return ifInstalled('@nestjs/swagger', () => require('@nestjs/swagger'));
}

export type MappedTypes = Pick<typeof Swagger, 'PartialType' | 'PickType' | 'OmitType' | 'IntersectionType'>;

export function mappedTypes(): MappedTypes | undefined {
  return swagger() ?? ifInstalled('@nestjs/mapped-types', () => require('@nestjs/mapped-types'));
}

const PLUGINS: Record<string, () => Plugin> = {
  'class-validator': () => require('class-validator') && require('../class-validator').classValidator(),
  'class-transformer': () => require('class-transformer') && require('../class-transformer').classTransformer(),
};

/** A serializer like the given one, with the plugins that it lacks and whose packages are installed. */
export function withPlugins(given: Serializer<unknown>): Serializer<unknown> {
  const { options } = stateOf(given);
  const own = options.plugins ?? [];
  const added = Object.entries(PLUGINS)
    .filter(([name]) => !own.some((plugin) => plugin.name === name))
    .flatMap(([name, load]) => ifInstalled(name, load) ?? []);
  return added.length === 0 ? given : new Serializer({ ...options, plugins: [...own, ...added] });
}
