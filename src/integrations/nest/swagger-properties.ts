// What `@ApiProperty`, or Swagger's compiler plugin, has recorded on a class.
import { isClass, type Class } from '../../support/reflection';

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
  return listed.map((entry) => {
    const member = entry.replace(/^:/, '');
    const { name, type } = Reflect.getMetadata('swagger/apiModelProperties', prototype, member) ?? {};
    function classOf(): Class | undefined {
      // Swagger knows a thunk by its name.
      const [item] = [typeof type === 'function' && type.name === 'type' ? type() : type].flat(Infinity);
      return isClass(item) ? item : undefined;
    }
    return { member, key: name ?? member, classOf };
  });
}
