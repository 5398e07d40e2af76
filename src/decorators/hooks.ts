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
 * Calls a method with `(context)` before its object is written.
 *
 * @example
 * \@PreSerialize() sortItems() { this.items.sort(); }
 */
export function PreSerialize(): MethodDecorator {
  refuseBareUse('PreSerialize', arguments);
  return hookDecorator('preSerialize');
}

/**
 * Calls a method with `(plain, context)` after its object is written. It may change `plain`.
 *
 * @example
 * \@PostSerialize() addLink(plain: Record<string, unknown>) { plain.href = `/users/${this.id}`; }
 */
export function PostSerialize(): MethodDecorator {
  refuseBareUse('PostSerialize', arguments);
  return hookDecorator('postSerialize');
}

/**
 * Calls a static method with `(plain, context)` before anything is checked. It returns the data to read.
 *
 * @example
 * \@PreDeserialize() static unwrap(plain: { data?: unknown }) { return plain.data ?? plain; }
 */
export function PreDeserialize(): MethodDecorator {
  refuseBareUse('PreDeserialize', arguments);
  return hookDecorator('preDeserialize');
}

/**
 * Calls a method with `(context)` once its object is complete. What it throws becomes an issue.
 *
 * @example
 * \@PostDeserialize() check() { if (this.end < this.start) throw new Error('the end is before the start'); }
 */
export function PostDeserialize(): MethodDecorator {
  refuseBareUse('PostDeserialize', arguments);
  return hookDecorator('postDeserialize');
}
