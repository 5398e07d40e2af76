// The entry point for NestJS 10, 11 and 12.

export { Accepts, Returns, SkipClasswire, type AcceptsOptions, type ReturnsOptions } from './decorators';
export { ClassSerializerInterceptor } from './drop-in/serializer-interceptor';
export { ValidationPipe } from './drop-in/validation-pipe';
export { IntersectionType, OmitType, PartialType, PickType } from './mapped-types';
export { ClasswireModule, type ClasswireAsyncOptions } from './module';
export { createOpenApiDocument, type OpenApiOptions } from './openapi';
export type { HttpOptions } from '../shared/http/options';
export type { ProblemDetails } from '../shared/http/problem';
