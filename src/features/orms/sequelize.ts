// Sequelize. A model keeps its columns in `dataValues`, behind accessors on its prototype.
import { plainAccess } from '../../model/access';
import { type Entity, hasAll, type Orm } from './orm';

const isModel = (prototype: unknown): boolean => hasAll(prototype, 'getDataValue', 'previous');

export const sequelize: Orm = {
  owns: ({ prototype }) => isModel(prototype),

  /** An attribute that has a getter of the user's stays a getter, which may be there to mask it. */
  accessOf({ prototype }: Entity, name) {
    const isAttribute = isModel(prototype) && Object.hasOwn(prototype.rawAttributes ?? {}, name);
    if (!isAttribute || Object.hasOwn(prototype._customGetters, name)) return undefined;
    return { ...plainAccess(name), isPlain: !Object.hasOwn(prototype._customSetters, name) };
  },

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
