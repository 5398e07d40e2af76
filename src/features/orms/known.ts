// The ORMs that need code, and the questions that any of them may answer. Drizzle and Prisma load plain rows.
import type { ManagedAccess } from '../../model/model';
import { firstAnswer } from '../../support/first-answer';
import { memoized } from '../../support/memo';
import { type Class, classOf, isClass } from '../../support/reflection';
import { mikroOrm } from './mikro-orm';
import { mongoose } from './mongoose';
import type { Orm } from './orm';
import { sequelize } from './sequelize';
import { typeOrm } from './typeorm';

const ORMS = [mikroOrm, sequelize, mongoose, typeOrm];

/** It is not remembered, since a class becomes an entity only when its ORM starts. */
export function ormOf(cls: Class | undefined): Orm | undefined {
  return isClass(cls) ? ORMS.find((orm) => orm.owns(cls)) : undefined;
}

export const managedAccessOf: ManagedAccess = (cls, name, direction) =>
  firstAnswer(ORMS, (orm) => orm.accessOf?.(cls, name, direction));

export const unwrapperOf = /* @__PURE__ */ memoized((cls: Class) =>
  isClass(cls) ? firstAnswer(ORMS, (orm) => orm.unwrapperOf?.(cls)) : undefined,
);

/** What a wrapper holds, which is `undefined` if that is not loaded. Any other value is its own content. */
export function contentOf(value: unknown): unknown {
  const cls = typeof value === 'object' && value !== null ? classOf(value) : undefined;
  const unwrap = cls && unwrapperOf(cls);
  return unwrap === undefined ? value : unwrap(value);
}

/** The own properties of an object. Those of an entity are its columns, and never the ORM's store. */
export function columnsOf(object: object): string[] {
  const keys = Object.keys(object);
  return ormOf(classOf(object))?.columnsOf?.(object, keys) ?? keys;
}
