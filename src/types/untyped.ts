// What stands in for a type that was not declared. It can be written, by following the value, but never read.
import { around } from '../converter/converter';
import { defineType, type WireType } from '../converter/wire-type';
import { ByValue } from './by-value';

/**
 * A field without a type. It refuses plain objects, since nothing would say which of their keys may go out.
 *
 * @param problem What is missing and how to add it, as the rest of a sentence that starts with the field.
 */
export function untyped(problem: string): WireType {
  return defineType({
    name: 'Unknown',
    plan(typeContext) {
      if (typeContext.direction === 'deserialize') typeContext.report(problem);
      return new ByValue(typeContext, { plainObjectProblem: problem });
    },
  });
}

const NO_TYPE =
  'holds a plain object that has no declared type, which requireTypes forbids. Declare its type: a class, t.object or t.record.';

/** The output of a root without `type`. */
export const undeclaredType = /* @__PURE__ */ defineType({
  name: 'Unknown',
  plan: (typeContext) =>
    new ByValue(typeContext, { plainObjectProblem: typeContext.requireTypes ? NO_TYPE : undefined }),
});

/** The output of an undecorated property. One that holds a function is a method by another spelling. */
export const undecoratedType = /* @__PURE__ */ defineType({
  name: 'Unknown',
  plan(typeContext) {
    const byValue = typeContext.convert(undeclaredType);
    return around(byValue, {
      shortcut: byValue.shortcut,
      serialize: (value, run) => (typeof value === 'function' ? undefined : byValue.serialize(value, run)),
    });
  },
});
