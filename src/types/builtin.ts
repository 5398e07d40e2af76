// The classes of the language and the platform that are types without being decorated.
import type { WireType } from '../converter/wire-type';
import { builtinNameOf } from '../support/kinds';
import { memoized } from '../support/memo';
import { lineageOf, nativeName, type Class } from '../support/reflection';
import { bigint } from './bigint';
import { booleanType } from './boolean';
import { dateType } from './date';
import { numberType } from './number';
import { stringType } from './string';
import { bytesType, temporalType, urlType } from './textual';

const SCALARS = new Map<string, WireType>([
  ['String', stringType],
  ['Number', numberType],
  ['Boolean', booleanType],
  ['BigInt', bigint()],
  ['Date', dateType],
]);

export const builtinType = /* @__PURE__ */ memoized((cls: Class): WireType | undefined => {
  const tag = builtinNameOf(cls.prototype);
  if (tag === 'URL') return urlType(cls);
  if (tag.startsWith('Temporal.')) return temporalType(cls, tag);
  if (lineageOf(cls).some((ancestor) => nativeName(ancestor) === 'Uint8Array')) return bytesType(cls);
  return SCALARS.get(nativeName(cls) ?? '');
});
