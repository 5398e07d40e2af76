// Finds the type of a field: `@Type` first, then what the compiler emitted, then the initial value.
import { defineType, type WireType } from '../converter/wire-type';
import { messageOf } from '../errors/errors';
import { isPlainObject } from '../support/kinds';
import { memoized } from '../support/memo';
import { classOf, isClass, nativeName, parentOf, type Class } from '../support/reflection';
import { enumEntriesOf } from '../types/enum';
import { toType } from '../types/type-ref';
import { untyped } from '../types/untyped';
import type { Member } from './members';

const OR_FIX = '`npx classwire fix` writes the type from the annotation.';
const NO_TYPE =
  'has no type. Add @Type(() => …), with t.nullable for null, t.union for a choice, t.object for an interface, ' +
  't.record for free keys, t.param for a type parameter, or t.unknown for any JSON. ' +
  'A class must be imported as a value, not with `import type`.';

/** What compilers emit for types that say too little, and the decorator that says the rest. */
const VAGUE = new Map([
  ['Object', NO_TYPE],
  [
    'Array',
    'is a list with no item type. Add @Type(() => [Item]), with t.param for a type parameter, or t.tuple for fixed positions.',
  ],
  ['Set', 'is a Set with no item type. Add @Type(() => t.set(Item)).'],
  ['Map', 'is a Map with no key and value types. Add @Type(() => t.map(Key, Value)).'],
  ['Promise', 'is a promise. Give it the type of its result, as in @Type(() => User).'],
  [
    'Function',
    'is a function, or its class is imported with `import type`. Import the class as a value, and add @Type(() => TheClass).',
  ],
]);

const NOTHING_EMITTED =
  'has no type. The compiler emitted none: that needs emitDecoratorMetadata, which esbuild and tsx lack. Add @Type(() => …).';
const UNDEFINED_EMITTED =
  'has no type, since the compiler emitted undefined, as it does for a circular import or without an annotation. Add @Type(() => …).';

/** For a class such as `Array`, which stands for many types: what is missing, as the rest of a sentence. */
export function problemIfVague(cls: Class): string | undefined {
  return isVague(cls) ? VAGUE.get(cls.name) : undefined;
}

const SCALARS = ['String', 'Number', 'Boolean'];

/** Calls a thunk of the user's. If it throws, says why as the rest of a sentence. */
export function unwrap<Result>(thunk: () => Result, report: (problem: string) => void): Result | undefined {
  try {
    return thunk();
  } catch (thrown) {
    const isClassItself = /^class\b/.test(Function.prototype.toString.call(thunk));
    report(isClassItself ? `Wrap the class in a function: () => ${thunk.name}.` : messageOf(thrown));
    return undefined;
  }
}

/** The type that a member's thunk gives, or undefined after a report. */
export function declaredType(member: Member, report: (problem: string) => void): WireType | undefined {
  const thunk = member.settings.type!;
  if (isClass(thunk) && nativeName(thunk) !== undefined) {
    report(`Wrap the type in a function: () => ${thunk.name}.`);
    return undefined;
  }
  return unwrap(() => {
    const given = unwrap(thunk, fail);
    const type = toType(given);
    checkAgainstEmitted(member, given, fail);
    return type;
  }, report);
}

function fail(problem: string): never {
  throw new Error(problem);
}

/** Where no compiler checks `@Type`, as on a parameter, what it emitted may still show a plain mistake. */
function checkAgainstEmitted({ emitted, settings }: Member, given: unknown, report: (problem: string) => void): void {
  const nearest = emitted[0];
  if (given === nearest || !isClass(given) || !isClass(nearest)) return;
  if (settings.get !== undefined || settings.set !== undefined) return;
  const [declared, stated] = [nativeName(nearest) ?? '', nativeName(given) ?? ''];
  if (declared === 'Array') report(`It is declared as a list, so its type is () => [${given.name}].`);
  else if (declared !== stated && SCALARS.includes(declared) && SCALARS.includes(stated)) {
    report(`It is declared as a ${declared.toLowerCase()}, so its type cannot be ${stated}.`);
  }
}

export function inferredType(
  { emitted, settings }: Member,
  initialValue: () => unknown,
  isDecorated: (cls: Class) => boolean,
): WireType {
  const classes = emitted.map(emittedClass).filter((type): type is Class => type === Function || isClass(type));
  const precise = classes.find((cls) => !isVague(cls));
  if (precise !== undefined) return foundType(precise);
  if (settings.fallbackType !== undefined) return toType(settings.fallbackType());

  const collection = classes.find(({ name }) => name !== 'Object' && name !== 'Function');
  const value = collection === undefined ? initialValue() : undefined;
  const cls = collection ?? (value === undefined || value === null ? undefined : classOf(Object(value)));
  // An instance of a subclass may stand in a property that is declared as its parent.
  const parent = cls && parentOf(cls);
  if (cls !== undefined && !isVague(cls) && !(parent && isDecorated(parent))) return foundType(cls);
  if (emitted.length > 0 && classes.length === 0 && (cls === undefined || !isVague(cls))) {
    if (!emitted.includes(null))
      return untyped(`${NOTHING_EMITTED} \`npx classwire fix --explicit\` writes every type.`);
    return untyped(`${UNDEFINED_EMITTED} ${OR_FIX}`);
  }
  const vague = cls ?? classes.find(({ name }) => name === 'Function');
  return untyped(`${VAGUE.get(vague?.name ?? '') ?? NO_TYPE} ${OR_FIX}`);
}

function isVague(cls: Class): boolean {
  return VAGUE.has(cls.name) && nativeName(cls) !== undefined;
}

/** Bun emits an enum itself, where the other compilers emit `String` or `Number`. */
function emittedClass(emitted: unknown): unknown {
  if (!isPlainObject(emitted)) return emitted;
  const kinds = new Set(enumEntriesOf(emitted).map(([, value]) => Object(value).constructor));
  return kinds.size === 1 ? [...kinds][0] : undefined;
}

/** A class that the user did not name as a type. If nothing is known of it, output still follows the value. */
const foundType = /* @__PURE__ */ memoized((cls: Class): WireType => {
  const unknown = untyped(
    `is a ${cls.name}, which has no fields. Decorate that class, or add @Type(() => t.custom({ … })).`,
  );
  return defineType({
    name: cls.name,
    plan: (typeContext) => typeContext.convert(typeContext.knows(cls) ? toType(cls) : unknown),
  });
});
