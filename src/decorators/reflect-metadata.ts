// The `Reflect.metadata` API, through which compilers hand over the types of members.
import * as polyfill from 'reflect-metadata/no-conflict';

let readInstalled: typeof polyfill.getOwnMetadata | undefined;

/** The polyfill's own `metadata` defers to the global one, so it would call for ever a function that wraps it. */
const metadata = (key: unknown, value: unknown) => (target: object, member: string | symbol) =>
  polyfill.defineMetadata(key, value, target, member);

/**
 * Installs the whole API, as importing reflect-metadata does. That takes over the data of an earlier polyfill by
 * `getOwnMetadataKeys`, and crashes where there is none, as in \@abraham/reflection. Such a polyfill stays in place.
 */
export function installReflectMetadata(): void {
  if ('defineMetadata' in Reflect && !Reflect.has(Reflect, 'getOwnMetadataKeys')) return;
  for (const [name, value] of Object.entries({ ...polyfill, metadata })) {
    if (typeof value === 'function')
      Object.defineProperty(Reflect, name, { value, configurable: true, writable: true });
  }
  readInstalled = polyfill.getOwnMetadata;
}

/** A polyfill that is loaded later may replace the API, and knows nothing of the classes that came before it. */
export function ownMetadata(key: string, target: object, member?: string): unknown {
  return Reflect.getOwnMetadata(key, target, member!) ?? readInstalled?.(key, target, member!);
}
