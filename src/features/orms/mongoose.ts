// Mongoose, by itself or under Typegoose or @nestjs/mongoose. A document is an instance of its model, and not of the
// class that its schema was made from. It keeps its columns in `_doc`, behind accessors.
import { isPlainObject } from '../../support/kinds';
import { type Entity, hasAll, type Orm } from './orm';

function isReference({ schema }: Entity, name: string): boolean {
  const path = schema?.path(name);
  const item = path?.embeddedSchemaType ?? path?.caster;
  return [path?.options, item?.options].some((options) => options?.ref ?? options?.refPath);
}

/** A reference that is not populated holds ids, which may be strings or numbers. */
function populated(name: string): (document: Entity) => unknown {
  return (document) => {
    const value = document[name];
    return [value].flat().some((item) => item !== null && typeof item !== 'object') ? undefined : value;
  };
}

export const mongoose: Orm = {
  owns: ({ prototype }) => hasAll(prototype, '$toObject', 'markModified'),
  hasDocuments: true,
  hasStore: true,

  columnsOf: (document) => Object.keys((document.$__isNested ? document.toJSON() : document._doc) ?? {}),

  gettersOf: ({ prototype }, wanted) =>
    wanted.flatMap(({ name, holdsInstances }) =>
      holdsInstances && isReference(prototype, name) ? [[name, populated(name)]] : [],
    ),

  /** A lean result has BSON's `Binary` where a document has a `Buffer`. A UUID extends that class. */
  unwrapperOf: ({ prototype }) =>
    hasAll(prototype, '_bsontype', 'put') && !hasAll(prototype, 'toHexString')
      ? ({ buffer, position }) => buffer.subarray(0, position)
      : undefined,

  lacks: (document, name) => !document.$__isNested && !document.isSelected(name),

  hasCustomJson(document, owner) {
    if (document.$__isNested) return false;
    const { options, base } = document.schema;
    const transform = (options.toJSON ?? base?.get('toJSON'))?.transform;
    return typeof transform === 'function' || !Object.hasOwn(owner, '$toObject');
  },

  snapshot(document, keep) {
    const root = document.$__isNested ? document : (document.ownerDocument?.() ?? document);
    const paths = root.$createModifiedPathsSnapshot?.();
    const keepAll = (values: object): (() => void)[] => [
      keep(values),
      ...Object.values(values).filter(isPlainObject).flatMap(keepAll),
    ];
    return [...keepAll(document._doc), () => paths && root.$restoreModifiedPathsSnapshot(paths)];
  },
};
