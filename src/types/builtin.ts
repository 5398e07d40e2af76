// The classes of the language and the platform that are types without being decorated.
import { bigint } from './bigint';
import { booleanType } from './boolean';
import { dateType } from './date';
import { lineageOf, tagOf, type Class } from './kinds';
import { numberType } from './number';
import { stringType } from './string';
import { bytesType, temporalType, urlType } from './textual';
import type { WireType } from './wire-type';

const SCALARS = new Map<string, WireType>([
  ['String', stringType],
  ['Number', numberType],
  ['Boolean', booleanType],
  ['BigInt', bigint()],
  ['Date', dateType],
]);

/** The name of a class that the runtime itself provides, in any realm. */
export function nativeName(cls: Class): string | undefined {
  const isGlobal = (globalThis as Record<string, unknown>)[cls.name] === cls;
  return isGlobal || /^[^{]*\{\s*\[native code\]/.test(Function.prototype.toString.call(cls)) ? cls.name : undefined;
}

export function builtinType(cls: Class): WireType | undefined {
  const tag = tagOf(cls.prototype);
  if (tag === 'URL') return urlType(cls);
  if (tag.startsWith('Temporal.')) return temporalType(cls, tag);
  if (lineageOf(cls).some((ancestor) => nativeName(ancestor) === 'Uint8Array')) return bytesType(cls);
  return SCALARS.get(nativeName(cls) ?? '');
}
