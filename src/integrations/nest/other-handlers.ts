// The handlers that are no HTTP routes. The module does not serve them, and the global pipe that did is gone.
import { INTERCEPTORS_METADATA, PIPES_METADATA } from '@nestjs/common/constants';
import { MetadataScanner, type ModulesContainer } from '@nestjs/core';
import { type Class, isClass } from '../../support/reflection';
import { SKIP } from './decorators';
import { type Globals, isSerializerInterceptor, isValidationPipe } from './enhancers';

const FIELD_RESOLVER = 'graphql:resolve_property';

interface Method {
  readonly cls: Class;
  readonly name: string;
  readonly handler: object;
}

/** By the metadata that \@nestjs/microservices, \@nestjs/websockets and \@nestjs/graphql put on a method. */
const KINDS = {
  'message handlers': ['microservices:pattern'],
  'gateway handlers': ['websockets:message_mapping'],
  'GraphQL resolvers': ['graphql:resolver_type', FIELD_RESOLVER],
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

  const unserved = Object.entries(KINDS).flatMap(([kind, keys]) => {
    // A gateway or a hybrid application's microservice may not get the global enhancers.
    const shared = kind === 'GraphQL resolvers' ? [...globals.pipes, ...globals.interceptors] : [];
    const found = methods.filter(
      (method) => keys.some((key) => Reflect.hasMetadata(key, method.handler)) && !isSeenTo(method, shared),
    );
    if (found.length === 0) return [];
    return (
      `ClasswireModule neither checks the input nor hides the output of ${kind}: ${labelsOf(found)}. Bind the ` +
      'ValidationPipe and the ClassSerializerInterceptor of classwire/nest to them, or say that this is meant with @SkipClasswire().'
    );
  });
  return [...unserved, ...warningsOfFieldResolvers(modules, methods)];
}

/** \@nestjs/graphql runs no interceptor on a field resolver, wherever that is bound, until it is told to. */
function warningsOfFieldResolvers(modules: ModulesContainer, methods: readonly Method[]): string[] {
  const servers = [...modules.values()].flatMap(
    ({ providers }) => (providers.get('GqlModuleOptions')?.instance ?? []) as { fieldResolverEnhancers?: string[] }[],
  );
  if (servers.every(({ fieldResolverEnhancers }) => fieldResolverEnhancers?.includes('interceptors'))) return [];
  const found = methods.filter((method) => Reflect.hasMetadata(FIELD_RESOLVER, method.handler) && !isSkipped(method));
  if (found.length === 0) return [];
  return [
    `No interceptor hides the output of field resolvers: ${labelsOf(found)}. Give GraphQLModule the option ` +
      "fieldResolverEnhancers: ['interceptors'], or say that this is meant with @SkipClasswire().",
  ];
}

function labelsOf(methods: readonly Method[]): string {
  return methods.map(({ cls, name }) => `${cls.name}.${name}`).join(', ');
}

function metadataOf({ cls, handler }: Method, key: unknown): unknown[] {
  return [cls, handler].flatMap((holder) => Reflect.getMetadata(key, holder) ?? []);
}

function isSkipped(method: Method): boolean {
  return metadataOf(method, SKIP).includes(true);
}

function isSeenTo(method: Method, shared: readonly unknown[]): boolean {
  const enhancers = [...shared, ...metadataOf(method, PIPES_METADATA), ...metadataOf(method, INTERCEPTORS_METADATA)];
  return isSkipped(method) || (enhancers.some(isValidationPipe) && enhancers.some(isSerializerInterceptor));
}
