// Makes of a response what class-transformer's `instanceToPlain` would, down to the order of its keys, and hands each
// instance of a moved class to classwire. It is faster because it looks up the decorators of a class only once.
//
// Where class-transformer leaks or corrupts a value, this does not. docs/nest.md lists those cases.
import type { TypeMetadata } from 'class-transformer';
import type { Unchecked } from '../../../converter/context';
import { DefinitionError, SerializationError } from '../../../errors/errors';
import { columnsOf, contentOf } from '../../../features/orms/known';
import { isDate, isMap, isPromise, isSet, type PlainObject } from '../../../support/kinds';
import { type Class, classOf, isClass } from '../../../support/reflection';
import { whenDone } from '../../../support/when-done';
import { type ClassRules, isScalar, PLAIN_OBJECT, warnOfInheritedExclusion } from './class-rules';
import type { Output } from './output';

/** What `@Type` names for a value. */
type Named = Class | Discriminator | undefined;
type Discriminator = NonNullable<TypeMetadata['options']['discriminator']>;

/** A key that a discriminator adds to its object. */
interface Tag {
  readonly property: string;
  readonly name: string;
}

const CONVERSIONS = new Map<unknown, (value: Unchecked) => unknown>([
  [String, String],
  [Number, Number],
  [Boolean, Boolean],
  [Date, (value) => new Date(value)],
  [Buffer, (value) => Buffer.from(value)],
]);

export class PlainWriter {
  /**
   * @param ancestors The objects around the value at hand.
   * @param isResumed Whether the value is the result of a promise, through which a cycle would never end.
   */
  constructor(
    private readonly output: Output,
    private readonly ancestors: unknown[] = [],
    private readonly isResumed = false,
  ) {}

  /** @param isEntries Whether the keys of the value are those of a map, and `named` is the type of its entries. */
  write(value: unknown, named?: Named, isEntries = false): unknown {
    if (value === null || value === undefined) return value;
    if (typeof value !== 'object' && named === undefined) return value;
    if (Array.isArray(value) || isSet(value)) return this.writeList(value, named);
    if (typeof value === 'object' && isPromise(value)) return this.writeResult(value, named);
    if (isEntries && (isMap(value) || value.constructor === Object)) return this.writeEntries(value, named);

    const convert = named && CONVERSIONS.get(named);
    if (convert !== undefined) return convert(value);
    if (typeof value !== 'object') return value;
    if (value.constructor !== Object) {
      if (isDate(value)) return new Date(value.valueOf());
      if (value instanceof Buffer) return Buffer.from(value);
    }
    return this.writeObject(value, named);
  }

  private writeList(items: unknown[] | Set<unknown>, named: Named): unknown[] {
    const plain: unknown[] = [];
    items.forEach((item) => {
      if (this.isRepeat(item)) return;
      const written = this.write(item, named, isMap(item));
      if (written !== undefined || item === undefined) plain.push(written);
    });
    return plain;
  }

  private writeResult(promise: PromiseLike<unknown>, named: Named): Promise<unknown> {
    const writer = new PlainWriter(this.output, [...this.ancestors], true);
    return this.output.note(
      Promise.resolve(promise).then((result) => (writer.isRepeat(result) ? undefined : writer.write(result, named))),
    );
  }

  private writeEntries(map: object, named: Named): PlainObject {
    const plain = {};
    this.ancestors.push(map);
    for (const [key, item] of isMap(map) ? map : Object.entries(map)) {
      if (isReserved(key) || this.isRepeat(item)) continue;
      this.put(plain, key as string, this.write(item, named ?? (isMap(map) ? Map : undefined), isMap(item)));
    }
    this.ancestors.pop();
    return plain;
  }

  private writeObject(value: object, named: Named): unknown {
    const { output } = this;
    const own = output.rulesOf(value);
    if (own.isWrapper) return this.write(contentOf(value), named);
    if (isScalar(value, own)) return this.write((value as { toJSON(): unknown }).toJSON());

    const tag = typeof named === 'object' ? tagOf(value, named) : undefined;
    const stated = typeof named === 'function' ? output.rulesOfClass(named) : own;
    const rules = stated.isNative && own !== PLAIN_OBJECT ? own : stated;
    if (rules.isMoved && rules !== own) return output.writeMoved(value, rules.cls, this.ancestors);
    if (own.isClasswires && (rules === own || value instanceof rules.cls!))
      return this.writeClasswires(value, own, rules, tag);
    if (own === PLAIN_OBJECT && rules.isNative && output.requiresTypes) {
      throw new DefinitionError(
        'The response holds a plain object that has no declared type, which requireTypes forbids.',
      );
    }
    return this.writeMembers(isMap(value) ? Object.fromEntries(value) : (value as PlainObject), own, rules, tag);
  }

  /** @param rules Those of its class, or of the ancestor that `@Type` names. It shows no more than that would. */
  private writeClasswires(value: object, own: ClassRules, rules: ClassRules, tag: Tag | undefined): unknown {
    const { output } = this;
    const written = output.writeMoved(value, undefined, this.ancestors);
    // What an ORM's `toJSON` gives has met none of the options yet.
    if (!own.isMoved && !own.isDecorated && own.orm) return this.write(written);
    if (rules === own && tag === undefined) return written;

    function finish(plain: Unchecked): unknown {
      if (plain?.constructor !== Object) return plain;
      if (tag !== undefined && !output.moved.declares(tag.property, own.cls!)) plain[tag.property] ??= tag.name;
      for (const key of rules === own ? [] : Object.keys(plain)) {
        if (!output.shows(output.moved.memberAt(key, own.cls!), rules)) delete plain[key];
      }
      return plain;
    }
    return output.note(whenDone(written, finish));
  }

  /** @param rules Those that the value is written by. `own` are those of its class. */
  private writeMembers(value: PlainObject, own: ClassRules, rules: ClassRules, tag: Tag | undefined): PlainObject {
    const { output } = this;
    const plain = {};
    this.ancestors.push(value);
    for (const key of this.keysOf(value, own, rules, tag)) {
      const member = rules.members.get(key);
      if (isReserved(key) || !output.admits(key, member)) continue;
      if (rules !== own && output.keepsBack(value, own, rules, key)) continue;

      const raw = key === tag?.property ? tag.name : value[key];
      let item = raw;
      if (member !== undefined && member.transforms.length > 0) item = output.transform(raw, member, value);
      if (item === raw && typeof raw === 'function') item = Reflect.apply(raw, value, []);
      if (this.isRepeat(item)) continue;

      const named = member?.type === undefined ? output.mappedType(rules, key) : namedBy(member.type, value, plain);
      const isEntries =
        typeof item === 'object' &&
        (isMap(raw) || (isMap(item) && typeof raw === 'function') || member?.type?.reflectedType === Map);
      this.put(plain, output.keyOf(key, member), this.write(item, named, isEntries));
    }
    this.ancestors.pop();
    return plain;
  }

  /** Own keys come first, and then the exposed members that are not among them. */
  private keysOf(value: PlainObject, own: ClassRules, rules: ClassRules, tag: Tag | undefined): readonly string[] {
    const { output } = this;
    const listed = output.listedKeysOf(rules);
    if (rules.isClosed && rules.strategy === 'none' && !output.takesOnlyExposed(rules))
      warnOfInheritedExclusion(value, rules);
    if (listed !== undefined) return listed;
    const keys = own.orm === undefined ? Object.keys(value) : this.entityKeysOf(value, own, rules);
    if (tag !== undefined && !keys.includes(tag.property)) keys.push(tag.property);
    if (!output.options.ignoreDecorators) for (const key of rules.exposed) if (!keys.includes(key)) keys.push(key);
    return keys;
  }

  /** An ORM may hide a column, or keep a lazy relation `books` under `__books__`. That key obeys the relation's rules. */
  private entityKeysOf(entity: object, { orm }: ClassRules, rules: ClassRules): string[] {
    const columns = columnsOf(entity);
    if (orm!.hasStore) return columns;
    const keys = Object.keys(entity);
    const lazy = columns.filter((name) => !keys.includes(name) && this.output.shows(name, rules));
    return keys.filter((key) => columns.includes(key) || lazy.some((name) => key.endsWith(`_${name}__`)));
  }

  private put(plain: PlainObject, key: string, item: unknown): void {
    if (item !== undefined || this.output.keepsUnset) plain[key] = item;
  }

  /** Whether a value is left out because it is one of the objects around it. */
  private isRepeat(value: unknown): boolean {
    const { enableCircularCheck } = this.output.options;
    if (!(enableCircularCheck || this.isResumed) || !this.ancestors.includes(value)) return false;
    if (enableCircularCheck) return true;
    throw new SerializationError([], 'the result of a promise contains itself; set enableCircularCheck');
  }
}

function isReserved(key: unknown): boolean {
  return key === '__proto__' || key === 'constructor';
}

function namedBy(type: TypeMetadata, object: object, newObject: object): Named {
  const { typeFunction, reflectedType, propertyName: property, options } = type;
  if (options?.discriminator?.property && options.discriminator.subTypes) return options.discriminator;
  const cls: unknown = typeFunction ? typeFunction({ newObject, object, property }) : reflectedType;
  return isClass(cls) ? cls : undefined;
}

function tagOf(value: object, { property, subTypes }: Discriminator): Tag | undefined {
  const name = subTypes.find((subType) => subType.value === classOf(value))?.name;
  return name === undefined ? undefined : { property, name };
}
