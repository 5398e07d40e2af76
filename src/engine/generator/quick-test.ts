// The cheap tests under which a value is its own plain data, so that its converter need not be called.
import type { Converter } from '../../converter/converter';
import type { Heatable } from '../link';
import { join, js, type Code } from './code';

/** Above this many values, a look-up in the converter beats comparing one by one. */
const VALUES_COMPARED = 8;

/** An expression that holds only if `value` passes through the converter unchanged. Undefined if there is none. */
export function quickTest({ shortcut }: Converter, value: Code, allowsNull = true): Code | undefined {
  switch (shortcut?.kind) {
    case 'string':
    case 'boolean':
      return js`typeof ${value} === ${shortcut.kind}`;
    case 'number':
      return js`Number.isFinite(${value})`;
    case 'scalar':
      return js`typeof ${value} === "string" || typeof ${value} === "boolean" || Number.isFinite(${value})`;
    case 'int':
      return js`Number.isSafeInteger(${value})`;
    case 'oneOf':
      if (shortcut.values.length > VALUES_COMPARED) return undefined;
      return join(
        // Minus zero is left to the converter, which gives the listed zero for it.
        shortcut.values.map((each) => (each === 0 ? js`Object.is(${value}, 0)` : js`${value} === ${each}`)),
        ' || ',
      );
    case 'nullable': {
      const inner = quickTest(shortcut.inner, value, allowsNull);
      if (!allowsNull) return inner;
      return inner === undefined ? js`${value} === null` : js`${value} === null || ${inner}`;
    }
    default:
      return undefined;
  }
}

/** The converter that takes the values which are not null. */
export function withoutNull(converter: Converter): Converter {
  return converter.shortcut?.kind === 'nullable' ? withoutNull(converter.shortcut.inner) : converter;
}

/**
 * The same, for generated code that calls it. The converter is made hot: a call that has once had another target than its
 * final one is never inlined.
 */
export function callee(converter: Converter): Converter {
  const inner = withoutNull(converter);
  (inner as Partial<Heatable>).heat?.();
  return inner;
}

/** Runs `statement` unless the test holds. */
export function unless(test: Code | undefined, statement: Code): Code {
  return test === undefined ? statement : js`if (!(${test})) { ${statement} }`;
}
