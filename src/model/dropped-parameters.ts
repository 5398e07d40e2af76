// Warns where Babel may have dropped the decorators of constructor parameters.
//
//   constructor(@Field() readonly id: number) {}      as written
//   constructor(id) { this.id = id; }                 from Babel without its metadata plugin
//
// A parameter that was never decorated compiles to the same text, and a class may well have one. So this is no error.
import { lineageOf, type Class } from '../support/reflection';
import type { Layer, Members } from './members';
import { sourceOf } from './source/class-source';
import { isOnly } from './source/tokens';

const warned = /* @__PURE__ */ new WeakSet<Class>();

export function warnOfDroppedParameters(cls: Class, layers: readonly Layer[], { byName }: Members): void {
  const isFromBabel = layers.some(({ members }) => members.some(({ hasInitializer }) => hasInitializer !== undefined));
  if (!isFromBabel || warned.has(cls)) return;
  const hasPlugin = [...byName.values()].some(
    ({ wasParameter, emitted }) => wasParameter || emitted.some((type) => type !== undefined),
  );
  const names = hasPlugin ? [] : lineageOf(cls).flatMap(storedParameters);
  const labels = new Set(names.filter((name) => !byName.has(name)).map((name) => `${cls.name}.${name}`));
  if (labels.size === 0) return;
  warned.add(cls);
  console.warn(
    `classwire: Babel has dropped any decorators of ${[...labels].join(', ')}, as it does for constructor parameters. ` +
      'Put babel-plugin-transform-typescript-metadata first among its plugins.',
  );
}

/** The public properties in which a constructor stores a parameter as it is. */
function storedParameters(cls: Class): string[] {
  const { parameters, stores } = sourceOf(cls);
  return stores
    .filter(({ member, value }) => !member.startsWith('#') && parameters.some(({ name }) => isOnly(value, name)))
    .map(({ member }) => member);
}
