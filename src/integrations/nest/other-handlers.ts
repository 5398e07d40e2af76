// The handlers that are no HTTP routes. The module does not serve them, and the global pipe that did is gone.
import { ClassSerializerInterceptor, ValidationPipe } from '@nestjs/common';
import { INTERCEPTORS_METADATA, PIPES_METADATA } from '@nestjs/common/constants';
import { MetadataScanner, type ModulesContainer } from '@nestjs/core';
import { isClass, type Class } from '../../support/reflection';
import { leftover } from './checks';
import { SKIP } from './decorators';

/** By the metadata that \@nestjs/microservices, \@nestjs/websockets and \@nestjs/graphql put on a method. */
const KINDS = {
  'message handlers': ['microservices:pattern'],
  'gateway handlers': ['websockets:message_mapping'],
  'GraphQL resolvers': ['graphql:resolver_type', 'graphql:resolve_property'],
};

export function warningsOfOtherHandlers(modules: ModulesContainer): string[] {
  const wrappers = [...modules.values()].flatMap(({ controllers, providers }) => [
    ...controllers.values(),
    ...providers.values(),
  ]);
  const classes = new Set<unknown>(wrappers.map(({ metatype }) => metatype));
  const scanner = new MetadataScanner();
  const methods = [...classes].filter(isClass).flatMap((cls) => {
    const prototype = cls.prototype as Record<string, object>;
    return scanner.getAllMethodNames(prototype).map((name) => ({ cls, name, handler: prototype[name] }));
  });

  return Object.entries(KINDS).flatMap(([kind, keys]) => {
    const labels = methods
      .filter(({ cls, handler }) => keys.some((key) => Reflect.hasMetadata(key, handler)) && !isSeenTo(cls, handler))
      .map(({ cls, name }) => `${cls.name}.${name}`);
    if (labels.length === 0) return [];
    return (
      `ClasswireModule neither checks the input nor hides the output of ${kind}: ${labels.join(', ')}. Bind a ` +
      'ValidationPipe and a ClassSerializerInterceptor to them, or say that this is meant with @SkipClasswire().'
    );
  });
}

function isSeenTo(cls: Class, handler: object): boolean {
  const all = (key: unknown): unknown[] => [cls, handler].flatMap((holder) => Reflect.getMetadata(key, holder) ?? []);
  const hasPipe = leftover(all(PIPES_METADATA), ValidationPipe) !== undefined;
  const hasInterceptor = leftover(all(INTERCEPTORS_METADATA), ClassSerializerInterceptor) !== undefined;
  return all(SKIP).includes(true) || (hasPipe && hasInterceptor);
}
