// What a controller can say about its routes.
import { SetMetadata } from '@nestjs/common';
import type { TypeRef } from '../../converter/wire-type';
import type { ReadOptions, WriteOptions } from '../shared/http/options';

export const RETURNS = Symbol.for('classwire.nest.returns');
export const ACCEPTS = Symbol.for('classwire.nest.accepts');
export const SKIP = Symbol.for('classwire.nest.skip');

/**
 * The options of `@Returns`. Its `groups` are the route's.
 *
 * @example
 * const summary: ReturnsOptions = { groups: ['list'], nulls: 'omit' };
 */
export type ReturnsOptions = Omit<WriteOptions, 'type' | 'context'>;

/**
 * The options of `@Accepts`. Its `groups` are the route's.
 *
 * @example
 * const patch: AcceptsOptions = { partial: true, unknownKeys: 'reject' };
 */
export type AcceptsOptions = Omit<ReadOptions, 'into' | 'context'>;

export interface Declaration {
  readonly type: (() => TypeRef) | undefined;
  readonly options: object;
}

/** Kept by the method's name too, since a decorator further out may replace the function that Nest's metadata is on. */
function declare(key: symbol, first: (() => TypeRef) | object, options: object = {}): MethodDecorator {
  const declaration =
    typeof first === 'function' ? { type: first as () => TypeRef, options } : { type: undefined, options: first };
  return (prototype, name, descriptor) => {
    Reflect.defineMetadata(key, declaration, prototype, name);
    SetMetadata<symbol, Declaration>(key, declaration)(prototype, name, descriptor);
  };
}

/**
 * The type and view of what a handler returns. Plain rows are written as that type, and Swagger shows it.
 *
 * @example
 * \@Get() \@Returns(() => [User], { groups: ['list'] })
 * list() { return this.db.query('select * from users'); }
 */
export function Returns(type: () => TypeRef, options?: ReturnsOptions): MethodDecorator;
export function Returns(options: ReturnsOptions): MethodDecorator;
export function Returns(first: (() => TypeRef) | ReturnsOptions, options?: ReturnsOptions): MethodDecorator {
  return declare(RETURNS, first, options);
}

/**
 * The type and view of a handler's `@Body()`, where the parameter's own type says too little.
 *
 * @example
 * \@Post('batch') \@Accepts(() => [User])
 * createAll(\@Body() users: User[]) {}
 */
export function Accepts(type: () => TypeRef, options?: AcceptsOptions): MethodDecorator;
export function Accepts(options: AcceptsOptions): MethodDecorator;
export function Accepts(first: (() => TypeRef) | AcceptsOptions, options?: AcceptsOptions): MethodDecorator {
  return declare(ACCEPTS, first, options);
}

/**
 * Leaves a controller or a route to Nest: nothing is checked, nothing is hidden, and no version is asked for.
 *
 * @example
 * \@SkipClasswire() \@Controller('health')
 * class HealthController {}
 */
export function SkipClasswire(): ClassDecorator & MethodDecorator {
  return SetMetadata(SKIP, true);
}
