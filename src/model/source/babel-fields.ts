// Sees through Babel's legacy decorators, which move the initializer of a decorated property out of its class:
//
//   class User { @Field() role = 'guest'; }                                         as written
//   class User { constructor() { define(this, "role", descriptor, this); } }        as it runs
//
// The descriptor was given to the decorator, which has recorded whether it holds an initializer.
import { recordOf } from '../../decorators/record';
import type { Class } from '../../support/reflection';
import type { ClassSource, Store } from './class-source';

/** A source in which each deferred member is a store, if its decorator was told of it. Any other may hide a value. */
export function withDeferredStores<Source extends ClassSource>(cls: Class, source: Source): Source {
  if (source.deferred.length === 0) return source;
  const entries = recordOf(cls)?.members ?? [];
  const told = source.deferred.flatMap((member): Store[] => {
    const hasInitializer = entries.find((entry) => entry.member === member && !entry.isStatic)?.hasInitializer;
    if (hasInitializer === undefined) return [];
    return [{ member, value: hasInitializer ? ['initializer'] : [], inConstructor: false }];
  });
  const isOpaque = source.isOpaque || told.length < source.deferred.length;
  return { ...source, stores: [...source.stores, ...told], isOpaque };
}
