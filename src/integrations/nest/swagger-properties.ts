// What `@ApiProperty`, or Swagger's compiler plugin, has recorded on a class.
import { isClass, lineageOf, type Class } from '../../support/reflection';

export interface SwaggerProperty {
  readonly member: string;
  /** Its key in Nest's schema of the class. */
  readonly key: string;
  /** The class of its value, or of the items of that. */
  classOf(): Class | undefined;
}

export function swaggerPropertiesOf(cls: Class): SwaggerProperty[] {
  const prototype = cls.prototype as object;
  const listed: string[] = Reflect.getMetadata('swagger/apiModelPropertiesArray', prototype) ?? [];
  const compiled = compiledPropertiesOf(cls);
  const members = new Set([...listed.map((entry) => entry.replace(/^:/, '')), ...Object.keys(compiled)]);
  return [...members].map((member) => {
    const { name, type } = {
      ...compiled[member],
      ...Reflect.getMetadata('swagger/apiModelProperties', prototype, member),
    };
    function classOf(): Class | undefined {
      // Swagger knows a thunk by its name.
      const [item] = [typeof type === 'function' && type.name === 'type' ? type() : type].flat(Infinity);
      return isClass(item) ? item : undefined;
    }
    return { member, key: name ?? member, classOf };
  });
}

/** The plugin gives each class a static method, which Swagger calls only once it makes a document. */
function compiledPropertiesOf(cls: Class): Record<string, object> {
  const factories = lineageOf(cls).map(
    (each) => Object.getOwnPropertyDescriptor(each, '_OPENAPI_METADATA_FACTORY')?.value,
  );
  return Object.assign({}, ...factories.map((factory) => factory?.call(cls)));
}
