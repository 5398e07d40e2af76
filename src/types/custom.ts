// The user's own types, each built over a type that checks the wire.
import type { Context } from '../converter/context';
import { around } from '../converter/converter';
import { FAILED } from '../converter/run';
import { checkArguments, defineType, type Infer, type TypeRef, type WireType } from '../converter/wire-type';
import { isPromise, withArticle } from '../support/kinds';
import { isClass, type Class } from '../support/reflection';
import { ANYTHING, FUNCTION, rule } from '../support/rules';
import { toType } from './type-ref';

/** The definition that `t.custom` takes. Neither `deserialize` nor `serialize` is called for null. */
export interface CustomType<Wire extends TypeRef, Value> {
  /** The type that the JSON holds. classwire checks the input, and the result of `serialize`, against this type. */
  readonly wire: Wire;
  /** Converts checked input to your value. An error that the function throws becomes an issue. */
  readonly deserialize: (wire: Infer<Wire>, context: Context) => Value;
  /** Converts your value to the `wire` type. Return `undefined` to leave the value out. */
  readonly serialize: (value: Value, context: Context) => Infer<Wire> | undefined;
  /**
   * The class of your values. If you list the custom type in `new Serializer({ types })`, every field of this class
   * uses the custom type.
   */
  readonly for?: Class<Value>;
}

const RULES = { wire: ANYTHING, deserialize: FUNCTION, serialize: FUNCTION, for: rule('a class', isClass) };

export function custom<const Wire extends TypeRef, Value>(definition: CustomType<Wire, Value>): WireType<Value> {
  checkArguments('t.custom', definition, RULES, ['wire', 'deserialize', 'serialize']);
  const { deserialize, serialize, for: cls } = definition;
  const wireType = toType(definition.wire);
  const isInstance = (value: unknown): boolean => cls !== undefined && Object(value) instanceof cls;

  return defineType({
    name: cls?.name ?? wireType.name,
    serves: cls,
    parts: [wireType],
    rebuild: ([wire]) => custom({ ...(definition as unknown as CustomType<WireType, Value>), wire }),
    plan(typeContext) {
      const wire = typeContext.without(cls).convert(wireType);
      const source = `${typeContext.owner} has a custom type that`;
      return around(wire, {
        takesEmptyText: false,
        hasEmptyForm: false,
        deserialize(input, run) {
          // A driver may already have made the value.
          if (typeof input === 'object' && !run.parsed && isInstance(input)) return input;
          const checked = wire.deserialize(input, run);
          return checked === FAILED || checked === null ? checked : run.attempt(deserialize, checked, source);
        },
        serialize(value, run) {
          if (value === null) return null;
          if (value === undefined || isPromise(value)) return run.mismatch('a value', value, this);
          if (cls === undefined || isInstance(value)) {
            const plain = serialize(value as Value, run.context);
            return plain === undefined ? undefined : wire.serialize(plain, run);
          }
          // A row holds the value as it is on the wire.
          return typeContext.coerce ? wire.serialize(value, run) : run.mismatch(withArticle(cls.name), value, this);
        },
        owns: isInstance,
        isOpaque: cls === undefined,
        partsOf: undefined,
      });
    },
  });
}
