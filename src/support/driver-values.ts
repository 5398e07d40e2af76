// The values that database drivers make in place of strings and numbers, known by their shape.
import { builtinNameOf } from './kinds';
import { classOf } from './reflection';

/** A plain object may come from a client, and say of itself what it likes. */
function bsonTypeOf(value: unknown): unknown {
  return typeof value === 'object' && value !== null && classOf(value) && (value as { _bsontype?: unknown })._bsontype;
}

export function isObjectId(value: unknown): boolean {
  return bsonTypeOf(value) === 'ObjectId' || bsonTypeOf(value) === 'ObjectID';
}

/** Of decimal.js, which Prisma uses too, or of BSON. */
export function isDecimal(value: unknown): boolean {
  return typeof value === 'object' && (builtinNameOf(value) === 'Decimal' || bsonTypeOf(value) === 'Decimal128');
}
