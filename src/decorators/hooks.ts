// The decorators that mark methods to be called around serializing and deserializing.
import { refuseBareUse } from './bare-use';
import { decorator, type MethodDecorator } from './modes';
import { openRecord, recordClass } from './record';
import type { HookName } from './settings';

export function hookDecorator(hook: HookName): MethodDecorator {
  return decorator({
    onClass: (cls) => recordClass(cls, { settings: {}, problems: ['A hook is a method. Move its decorator to one.'] }),
    onMember: (holder, target) => openRecord(holder).hooks.push({ ...target, hook }),
  });
}

/**
 * Calls the method before its object is serialized. The method receives the call's `context`.
 *
 * @example
 * \@PreSerialize() sortItems() { this.items.sort(); }
 */
export function PreSerialize(): MethodDecorator {
  refuseBareUse('PreSerialize', arguments);
  return hookDecorator('preSerialize');
}

/**
 * Calls the method after its object is serialized. The method receives the object's output as plain data, and the
 * call's `context`. Change the plain data in place, because the return value is ignored.
 *
 * @example
 * \@PostSerialize() addLink(plain: Record<string, unknown>) { plain.href = `/users/${this.id}`; }
 */
export function PostSerialize(): MethodDecorator {
  refuseBareUse('PostSerialize', arguments);
  return hookDecorator('postSerialize');
}

/**
 * Calls the static method before the input for its class is checked. The method receives that input as plain data, and
 * the call's `context`. It returns the data to read.
 *
 * @example
 * \@PreDeserialize() static fromText(plain: unknown) { return typeof plain === 'string' ? { city: plain } : plain; }
 */
export function PreDeserialize(): MethodDecorator {
  refuseBareUse('PreDeserialize', arguments);
  return hookDecorator('preDeserialize');
}

/**
 * Calls the method once its object has been deserialized. The method receives the call's `context`. An error that the
 * method throws becomes an issue, so write the message for the client.
 *
 * @example
 * \@PostDeserialize() check() { if (this.quantity < 1) throw new Error('order at least one'); }
 */
export function PostDeserialize(): MethodDecorator {
  refuseBareUse('PostDeserialize', arguments);
  return hookDecorator('postDeserialize');
}
