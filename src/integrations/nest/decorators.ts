// What a controller can say about its routes.
import { SetMetadata } from '@nestjs/common';
import type { TypeRef } from '../../converter/wire-type';
import type { ReadOptions, WriteOptions } from '../shared/http/options';

export const RETURNS = Symbol.for('classwire.nest.returns');
export const ACCEPTS = Symbol.for('classwire.nest.accepts');
export const SKIP = Symbol.for('classwire.nest.skip');

/**
 * The options of `@Returns`. `groups` defaults to `['Default']`, and the groups that the module's `groups` function
 * returns for the request are added.
 *
 * @example
 * const summary: ReturnsOptions = { groups: ['list'], nulls: 'omit' };
 */
export type ReturnsOptions = Omit<WriteOptions, 'type' | 'context'>;

/**
 * The options of `@Accepts`. `groups` defaults to `['Default']`, and the groups that the module's `groups` function
 * returns for the request are added.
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
 * States the type that a route's handler returns, and the options to serialize it with. Plain objects such as database
 * rows are written as that type, so only its fields go out. Swagger shows the type too.
 *
 * @example
 * \@Get() \@Returns(() => [User], { groups: ['list'] })
 * list() { return this.db.query('select * from users'); }
 */
export function Returns(type: () => TypeRef, options?: ReturnsOptions): MethodDecorator;
/**
 * Sets the options, such as `groups`, with which a route's response is serialized.
 *
 * @example
 * \@Get(':id') \@Returns({ groups: ['Default', 'detail'] })
 * find() { return this.user; }
 */
export function Returns(options: ReturnsOptions): MethodDecorator;
export function Returns(first: (() => TypeRef) | ReturnsOptions, options?: ReturnsOptions): MethodDecorator {
  return declare(RETURNS, first, options);
}

/**
 * States the type of a route's `@Body()`, and the options to deserialize it with. Use it where the compiler does not
 * pass on the parameter's type, as for a list.
 *
 * @example
 * \@Post('batch') \@Accepts(() => [User])
 * createAll(\@Body() users: User[]) {}
 */
export function Accepts(type: () => TypeRef, options?: AcceptsOptions): MethodDecorator;
/**
 * Sets the options, such as `partial` or `groups`, with which a route's `@Body()` is deserialized.
 *
 * @example
 * \@Patch(':id') \@Accepts({ partial: true })
 * update(@Body() changes: User) {}
 */
export function Accepts(options: AcceptsOptions): MethodDecorator;
export function Accepts(first: (() => TypeRef) | AcceptsOptions, options?: AcceptsOptions): MethodDecorator {
  return declare(ACCEPTS, first, options);
}

/**
 * Turns `ClasswireModule` off for a controller or a route, such as a webhook or a health check. The module then checks
 * no input, hides no field and asks for no version there.
 *
 * @example
 * \@SkipClasswire() \@Controller('health')
 * class HealthController {}
 */
export function SkipClasswire(): ClassDecorator & MethodDecorator {
  return SetMetadata(SKIP, true);
}
