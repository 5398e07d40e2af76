// What an application of this folder exports, and the means by which its answers show more than JSON would.
import { inspect } from 'node:util';
import type { ModuleMetadata, NestInterceptor } from '@nestjs/common';
import { map } from 'rxjs';
import type { Sent } from '../../../../support/http';

/** What the host starts. Its own declaration imports packages that only the environments have. */
export type App = ModuleMetadata & { isTesting?: boolean; setUp?(app: any): void };

export interface Call extends Sent {
  path: string;
  /** What Nest's pair answers, so that two answers are not equal by failing alike. */
  status: number;
  /** Text in the body of that answer. */
  holds?: string;
  /** A path that Nest's pair must answer otherwise: that of the same route without an option. */
  unlike?: string;
  /** The first version of Nest of which the three above are true. The sides must agree on earlier ones too. */
  since?: number;
  /** The status and body for moved classes, where they are meant to differ from Nest's. */
  whenMoved?: { status: number; json: unknown };
  /** A part of the error that is logged, with a 500, where classwire refuses to serve a moved class. */
  refusalWhenMoved?: string;
  /** The body of every side but Nest's, where class-transformer leaks. */
  withoutLeak?: unknown;
}

export interface Scenario {
  /** The first version of Nest that can serve the application. */
  since?: number;
  app(): App;
  calls: Record<string, Call>;
}

/** A value with its classes, its dates and its undefined members. */
export const shown = (value: unknown) => inspect(value, { depth: null, breakLength: Infinity, compact: true });

/** Stands outside the serializer, and tells what it gets from it. */
export const witness: NestInterceptor = {
  intercept: (_context, next) => next.handle().pipe(map((data) => ({ data, seen: shown(data) }))),
};

/** The pipe's answer, by default, to input that it refuses. */
export const badRequest = (...message: string[]) => ({
  status: 400,
  json: { message, error: 'Bad Request', statusCode: 400 },
});
