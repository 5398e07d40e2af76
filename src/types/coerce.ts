// `coerce` for one field.
import { around } from '../converter/converter';
import { instancePlansIn } from '../converter/shapes';
import { composite, type Infer, type TypeRef, type WireType } from '../converter/wire-type';
import { toType } from './type-ref';

const coercing = /* @__PURE__ */ composite(
  ({ name }) => name,
  (typeContext, type) => {
    const inner = typeContext.coercing().convert(type);
    typeContext.later(() => {
      if (instancePlansIn(inner).length > 0) {
        typeContext.report('has t.coerce around a class or a t.object. Put it around the types of their fields.');
      }
    });
    return around(inner, { ...inner, isCoercing: true });
  },
);

export function coerce<const Ref extends TypeRef>(type: Ref): WireType<Infer<Ref>> {
  return coercing(toType(type));
}
