// Tells the pipes and interceptors of a route apart: classwire's drop-ins, Nest's own, and all others.
import { ClassSerializerInterceptor, ValidationPipe } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { descendsFrom, isClass, type Class } from '../../support/reflection';

/** A static member of each drop-in, which its subclasses inherit. */
export const DROP_IN = Symbol.for('classwire.nest.dropIn');

/** The key under which a drop-in keeps its `serializer` option. */
export const OWN_SERIALIZER = Symbol.for('classwire.nest.serializer');

/** The global enhancers, in the order in which they run. Each is an instance, a class or a factory. */
export interface Globals {
  readonly pipes: readonly unknown[];
  readonly interceptors: readonly unknown[];
}

export function globalsOf(config: ApplicationConfig): Globals {
  const metatypes = (wrappers: readonly { metatype: unknown }[]): unknown[] => wrappers.map(({ metatype }) => metatype);
  return {
    pipes: [...config.getGlobalPipes(), ...metatypes(config.getGlobalRequestPipes())],
    interceptors: [...config.getGlobalInterceptors(), ...metatypes(config.getGlobalRequestInterceptors())],
  };
}

export function classOfEnhancer(enhancer: unknown): Class {
  return isClass(enhancer) ? enhancer : ((Object(enhancer) as object).constructor ?? Object);
}

export function isDropIn(enhancer: unknown): boolean {
  return DROP_IN in classOfEnhancer(enhancer);
}

/** Whether it is Nest's `ValidationPipe`, or the drop-in for that. */
export function isValidationPipe(enhancer: unknown): boolean {
  return descendsFrom(classOfEnhancer(enhancer), ValidationPipe);
}

export function isSerializerInterceptor(enhancer: unknown): boolean {
  return descendsFrom(classOfEnhancer(enhancer), ClassSerializerInterceptor);
}

/** The name of the first of Nest's own two. The pipe would set a protected field, and the interceptor show a hidden one. */
export function leftoverIn(enhancers: readonly unknown[]): string | undefined {
  const found = enhancers.find((each) => (isValidationPipe(each) || isSerializerInterceptor(each)) && !isDropIn(each));
  return found === undefined ? undefined : classOfEnhancer(found).name;
}
