// Sequelize. A model keeps its columns in `dataValues`, behind accessors on its prototype.
import { plainAccess } from '../../model/access';
import { type Entity, hasAll, type Orm } from './orm';

const isModel = (prototype: unknown): boolean => hasAll(prototype, 'getDataValue', 'previous');

/** A value that a query computes, such as a count, gets no accessor. */
const isAlias = (cls: Entity, name: string): boolean => !(name in cls.prototype) && !cls.associations?.[name];

function aliasGetterOf(name: string): (entity: Entity) => unknown {
  return (entity) => (entity[name] === undefined ? entity.dataValues?.[name] : entity[name]);
}

export const sequelize: Orm = {
  owns: ({ prototype }) => isModel(prototype),
  hasStore: true,

  /** An attribute that has a getter of the user's stays a getter, which may be there to mask it. */
  accessOf(cls, name, direction) {
    const prototype: Entity = cls.prototype;
    if (!isModel(prototype)) return undefined;
    if (isAlias(cls, name) && direction === 'serialize')
      return { ...plainAccess(name), get: aliasGetterOf(name), isPlain: false };
    if (!Object.hasOwn(prototype.rawAttributes ?? {}, name) || Object.hasOwn(prototype._customGetters, name))
      return undefined;
    return { ...plainAccess(name), isPlain: !Object.hasOwn(prototype._customSetters, name) };
  },

  gettersOf: (cls, wanted) => wanted.flatMap(({ name }) => (isAlias(cls, name) ? [[name, aliasGetterOf(name)]] : [])),

  lacks: ({ _options: { attributes }, dataValues }, name) => attributes !== undefined && !(name in dataValues),

  columnsOf: (entity, keys) => (entity.dataValues === undefined ? keys : Object.keys(entity.dataValues)),

  hasCustomJson: (_, owner) => !Object.hasOwn(owner, 'getDataValue'),

  snapshot({ dataValues, _previousDataValues, _changed }, keep) {
    const changed = [..._changed];
    const restoreChanged = (): void => {
      _changed.clear();
      changed.forEach((name) => _changed.add(name));
    };
    return [keep(dataValues), keep(_previousDataValues), restoreChanged];
  },
};
