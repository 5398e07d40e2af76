import { Serializer, type Infer, type Options, type TypeRef } from 'classwire';
import { xml } from 'classwire/xml';

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const serializer = new Serializer({ format: xml() });

/** A document without its declaration. */
export function write(value: unknown, options: Options & { type?: TypeRef } = {}): string {
  return serializer.serialize(value, options).slice(DECLARATION.length);
}

export function read<const Type extends TypeRef>(text: string | Uint8Array, type: Type, options: Options = {}) {
  return serializer.deserialize(text, type, options) as Infer<Type>;
}

export function make<Instance extends object>(cls: new () => Instance, values: Partial<Instance>): Instance {
  return Object.assign(new cls(), values);
}
