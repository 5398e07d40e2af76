// The handlers that are no HTTP routes. The module does not serve them, and the global pipe that did is gone.
import { INTERCEPTORS_METADATA, PIPES_METADATA } from '@nestjs/common/constants';
import { MetadataScanner, type ModulesContainer } from '@nestjs/core';
import { type Class, isClass } from '../../support/reflection';
import { SKIP } from './decorators';
import { type Globals, isSerializerInterceptor, isValidationPipe } from './enhancers';

/** By the metadata that \@nestjs/microservices, \@nestjs/websockets and \@nestjs/graphql put on a method. */
const KINDS = {
  'message handlers': ['microservices:pattern'],
  'gateway handlers': ['websockets:message_mapping'],
  'GraphQL resolvers': ['graphql:resolver_type', 'graphql:resolve_property'],
};

export function warningsOfOtherHandlers(modules: ModulesContainer, globals: Globals): string[] {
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
    // A gateway or a hybrid application's microservice may not get the global enhancers.
    const shared = kind === 'GraphQL resolvers' ? [...globals.pipes, ...globals.interceptors] : [];
    const labels = methods
      .filter(
        ({ cls, handler }) => keys.some((key) => Reflect.hasMetadata(key, handler)) && !isSeenTo(cls, handler, shared),
      )
      .map(({ cls, name }) => `${cls.name}.${name}`);
    if (labels.length === 0) return [];
    return (
      `ClasswireModule neither checks the input nor hides the output of ${kind}: ${labels.join(', ')}. Bind the ` +
      'ValidationPipe and the ClassSerializerInterceptor of classwire/nest to them, or say that this is meant with @SkipClasswire().'
    );
  });
}

function isSeenTo(cls: Class, handler: object, shared: readonly unknown[]): boolean {
  const all = (key: unknown): unknown[] => [cls, handler].flatMap((holder) => Reflect.getMetadata(key, holder) ?? []);
  const enhancers = [...shared, ...all(PIPES_METADATA), ...all(INTERCEPTORS_METADATA)];
  return all(SKIP).includes(true) || (enhancers.some(isValidationPipe) && enhancers.some(isSerializerInterceptor));
}
