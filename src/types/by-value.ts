// Output that follows the value, where no type says what to expect.
import type { Converter, TypeContext } from '../converter/converter';
import { awaits } from '../converter/deferred';
import { holdContainer, omitsRepeats } from '../converter/repeats';
import type { Writing } from '../converter/run';
import { DefinitionError } from '../errors/errors';
import {
  abandon,
  builtinNameOf,
  isMap,
  isObject,
  isPlainObject,
  isPromise,
  isSet,
  kindOf,
  type PlainObject,
} from '../support/kinds';
import { entryOf } from '../support/memo';
import { type Class, classOf } from '../support/reflection';
import { writeItems } from './list';
import { entriesOf } from './map';
import { writeEntries } from './record';

/** How to write what no class describes. */
export interface ByValueRules {
  /** The mistake to report on meeting a plain object. Without one, it is walked. */
  readonly plainObjectProblem?: string;
}

const ITERATOR = /Iterator|Generator/;

/** Walks containers, and hands each instance to its own class, so that it obeys the view. */
export class ByValue implements Converter {
  readonly expected = 'any value';
  readonly takesEmptyText = true;
  readonly shortcut = { kind: 'scalar' } as const;
  private found: WeakMap<Class, Converter | undefined> | undefined = undefined;
  private nested: Map<TypeContext, ByValue> | undefined = undefined;
  private byPlanner: WeakMap<object, ByValue> | undefined = undefined;
  private lastPlanner: object | undefined = undefined;
  private lastInView: ByValue = this;
  /** The items of a list nearly always have one class. */
  private lastClass: Class = ByValue;
  private lastConverter: Converter | undefined = undefined;

  constructor(
    private readonly typeContext: TypeContext,
    private readonly rules: ByValueRules,
  ) {}

  deserialize(): never {
    throw new DefinitionError(`${this.typeContext.owner} has no type.`);
  }

  serialize(value: unknown, run: Writing): unknown {
    switch (typeof value) {
      case 'string':
      case 'boolean':
        return value;
      case 'number':
        return Number.isFinite(value) ? value : run.mismatch('a number', value);
      case 'bigint':
        return this.inViewOf(run).converterOf(BigInt)!.serialize(value, run);
      case 'object':
        return value === null ? null : this.inViewOf(run).writeObject(value, run);
      default:
        return run.fail(`${kindOf(value)} cannot be serialized`);
    }
  }

  /** The one to ask about the objects that a run meets. */
  inViewOf(run: Writing): ByValue {
    if (run.planner === this.lastPlanner) return this.lastInView;
    const inView = (): ByValue => {
      const typeContext = this.typeContext.inViewOf?.(run) ?? this.typeContext;
      return typeContext === this.typeContext ? this : new ByValue(typeContext, this.rules);
    };
    this.lastInView = entryOf((this.byPlanner ??= new WeakMap()), run.planner, inView);
    this.lastPlanner = run.planner;
    return this.lastInView;
  }

  private writeObject(value: object, run: Writing): unknown {
    const converter = this.converterFor(value);
    if (converter !== undefined) return converter.serialize(value, run);
    if (awaits(value, run)) return run.writeContent(value, this);
    if (!this.hold(value, run)) return undefined;
    const plain = this.walk(value, run);
    run.release();
    return plain;
  }

  /** Notes that a container is being walked, until the run releases it. Returns false if it is left out. */
  hold(container: object, run: Writing): boolean {
    return holdContainer(container, this.typeContext, run);
  }

  /** Whether a value is a list or a plain object that is written member by member, with no rule of its own. */
  walksWhole(value: object): boolean {
    if (this.typeContext.exceedsMaxDepth || omitsRepeats(this.typeContext)) return false;
    if (Array.isArray(value)) return true;
    return (
      this.rules.plainObjectProblem === undefined && isPlainObject(value) && !isPromise(value) && !hasToJson(value)
    );
  }

  private walk(value: object, run: Writing): unknown {
    if (Array.isArray(value)) return writeItems(value, this, run);
    if (isPromise(value)) {
      abandon(value);
      return run.fail('a promise cannot be serialized; await it first, or call serializeAsync');
    }
    if (isPlainObject(value)) return this.writePlainObject(value, run);
    if (isSet(value)) return writeItems([...value], this, run);
    if (isMap(value)) {
      const entries = entriesOf(value, (key) => this.serialize(key, run), run);
      return writeEntries(entries, () => this, run);
    }
    if (hasToJson(value)) return this.writeToJson(value, run);
    if (ITERATOR.test(builtinNameOf(value))) return run.fail('an iterator cannot be serialized; make it a list first');
    const name = isObject(value) ? classOf(value)?.name || 'this class' : kindOf(value);
    return run.fail(`${name} has no fields and no toJSON. Decorate its class, or list a t.custom for it in "types"`);
  }

  private writePlainObject(value: object, run: Writing): unknown {
    if (this.rules.plainObjectProblem !== undefined) {
      throw new DefinitionError(`${this.typeContext.owner} ${this.rules.plainObjectProblem}`);
    }
    if (hasToJson(value)) return this.writeToJson(value, run);
    return writeEntries(run.entriesOf?.(value as PlainObject) ?? (value as PlainObject), (key) => this.below(key), run);
  }

  /** What `toJSON` returns is its class's own choice, so a plain object is welcome there. */
  private writeToJson(value: { toJSON(): unknown }, run: Writing): unknown {
    const json = value.toJSON();
    const writer = this.rules.plainObjectProblem === undefined ? this : this.at(this.typeContext);
    return json === undefined ? undefined : writer.serialize(json, run);
  }

  /** The converter for what a plain object holds under a key. */
  below(key: string): ByValue {
    return this.at(this.typeContext.below(key));
  }

  private at(typeContext: TypeContext): ByValue {
    if (typeContext === this.typeContext && this.rules.plainObjectProblem === undefined) return this;
    return entryOf((this.nested ??= new Map()), typeContext, () => new ByValue(typeContext, {}));
  }

  /** The converter for an instance. Undefined for what is walked, or cannot be written. */
  converterFor(value: object): Converter | undefined {
    const { constructor } = value;
    if (constructor === this.lastClass) return this.lastConverter;
    if (constructor === Array || constructor === Object) return undefined;
    const cls = classOf(value);
    if (cls === undefined) return undefined;
    this.lastConverter = this.converterOf(cls);
    this.lastClass = cls;
    return this.lastConverter;
  }

  private converterOf(cls: Class): Converter | undefined {
    return entryOf((this.found ??= new WeakMap()), cls, () => this.typeContext.convertFound(cls));
  }

  owns(): boolean {
    return true;
  }

  shape() {
    return { kind: 'any' } as const;
  }

  describe() {
    return {};
  }
}

function hasToJson(value: object): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown }).toJSON === 'function';
}
