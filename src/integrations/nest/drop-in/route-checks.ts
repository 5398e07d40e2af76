// What the drop-in interceptor can see of a route's other enhancers. With `ClasswireModule`, start-up sees all of them.
import { Logger, ParseArrayPipe, type ExecutionContext } from '@nestjs/common';
import { INTERCEPTORS_METADATA, ROUTE_ARGS_METADATA } from '@nestjs/common/constants';
import { history } from '../../../decorators/record';
import { DefinitionError } from '../../../errors/errors';
import { memoized } from '../../../support/memo';
import { type Class, isClass } from '../../../support/reflection';
import { ACCEPTS, SKIP } from '../decorators';
import { isDropIn, leftoverIn } from '../enhancers';
import { reachOf } from './reach';
import type { Serializers } from './serializers';

const logger = new Logger('classwire');
const checkedIn = /* @__PURE__ */ memoized((_controller: object) => new WeakSet<object>());

/** Throws if something on the route would get round classwire's decorators. */
export function checkEnhancers(context: ExecutionContext, serializers: Serializers): void {
  const [controller, handler] = [context.getClass(), context.getHandler()];
  if (!controller || !handler || checkedIn(controller).has(handler)) return;
  const all = (key: unknown): unknown[] =>
    [controller, handler].flatMap((each) => Reflect.getMetadata(key, each) ?? []);
  const label = `${controller.name}.${handler.name}`;

  const parameters: Record<string, { pipes?: unknown[] }> =
    Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, handler.name) ?? {};
  const pipes = Object.values(parameters).flatMap((parameter) => parameter.pipes ?? []);
  const problems = pipes.flatMap((pipe) => arrayPipeProblemOf(pipe, serializers) ?? []);
  if (all(ACCEPTS).length > 0) problems.push('A pipe cannot see @Accepts by itself. Import ClasswireModule.forRoot().');

  // One that comes before a drop-in gets only plain data.
  const interceptors = all(INTERCEPTORS_METADATA);
  const nests = leftoverIn(interceptors.slice(interceptors.findLastIndex(isDropIn) + 1));
  if (nests !== undefined) {
    const problem = `Nest's own ${nests} would show what classwire's decorators hide. Import it from 'classwire/nest'.`;
    if (history.isDecorated) problems.push(problem);
    else logger.warn(`${label}: ${problem}`);
  }

  if (problems.length > 0 && !all(SKIP).includes(true)) {
    throw new DefinitionError(...problems.map((problem) => `${label}: ${problem}`));
  }
  checkedIn(controller).add(handler);
}

/** It has Nest's `ValidationPipe` inside, which would set a `@ReadOnly` field. */
export function arrayPipeProblemOf(pipe: unknown, serializers: Serializers): string | undefined {
  const items: unknown = pipe instanceof ParseArrayPipe && Reflect.get(pipe, 'options')?.items;
  const moved = isClass(items) ? reachOf(items, serializers).moved : undefined;
  return (
    moved &&
    `ParseArrayPipe does not know classwire's decorators on ${moved.name}. ` +
      `Remove the pipe, and give the route @Accepts(() => [${(items as Class).name}]).`
  );
}
