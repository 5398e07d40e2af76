// Lets the getters, methods and hooks of a class work on a row, or on an instance of another class.
//
//   class User { first; last; @Field() get name() { return `${this.first} ${this.last}`; } }
//
//   serializer.toPlain({ first: 'Ada', last: 'King' }, { type: User })      { name: 'Ada King' }
//
// The getter runs with a proxy as `this`, which has the prototype of User and the data of the row.
import type { Converter } from '../../converter/converter';
import { typeConverterOf } from '../../plan/field-plan';
import type { ClassPlan } from '../../plan/plan';
import { isInheritedKey } from '../../support/kinds';
import { ORIGINAL } from '../../support/original';
import { descriptorOf } from '../../support/reflection';

/** Makes instances of a class whose properties are a row's. What is set on one does not reach its row. */
export function rowProxiesFor(plan: ClassPlan): (row: object) => object {
  const converters = plan.planner.view.coerce ? convertersOf(plan) : undefined;
  return (row) => new Proxy(Object.create(plan.model.cls.prototype as object), new RowHandler(row, plan, converters));
}

/** By property. A getter may read a field that is out of view, so those count too. */
function convertersOf(plan: ClassPlan): Map<string, Converter> {
  const stored = plan.candidates.filter(({ isStored }) => isStored);
  return new Map(stored.map((field) => [field.property, typeConverterOf(plan, field)]));
}

class RowHandler implements ProxyHandler<object> {
  /** How many properties have been read that the row has, and how many that it lacks. */
  private found = 0;
  private missed = 0;

  constructor(
    private readonly row: object,
    private readonly plan: ClassPlan,
    private readonly converters: ReadonlyMap<string, Converter> | undefined,
  ) {}

  get(changes: object, key: string | symbol, self: object): unknown {
    if (key === ORIGINAL) return this.row;
    if (Object.hasOwn(changes, key) || key === 'constructor') return Reflect.get(changes, key);
    if (typeof key === 'symbol') return Reflect.get(key in changes ? changes : this.row, key, self);
    const value = this.valueAt(key);
    const member = descriptorOf(this.plan.model.cls, key);
    // A row's data must not displace a method, nor what every object inherits displace the class's own.
    const isMethod =
      typeof member?.value === 'function' || isInheritedKey(key) || (member && typeof value === 'function');
    if (value === undefined || isMethod) {
      if (!(key in changes)) this.missed++;
      return Reflect.get(changes, key, self);
    }
    if (member?.get !== undefined && member.set === undefined && !this.isParameter(key)) {
      return this.computed(member.get.bind(self), value);
    }
    this.found++;
    return value;
  }

  has(changes: object, key: string | symbol): boolean {
    return key in this.row || key in changes;
  }

  /** A class may keep in `_id`, behind a getter, what a row has in `id`. */
  private valueAt(key: string): unknown {
    const isBacking = key.startsWith('_') && !(key in this.row) && descriptorOf(this.plan.model.cls, key.slice(1))?.get;
    const property = isBacking ? key.slice(1) : key;
    const value: unknown = Reflect.get(this.row, property);
    return this.converters?.get(property)?.coerce?.(value) ?? value;
  }

  private isParameter(key: string): boolean {
    return this.plan.model.fields.some(({ member, parameter }) => member === key && parameter !== undefined);
  }

  /** A getter may be there to mask what the row holds, so that only counts if the getter has nothing to work on. */
  private computed(get: () => unknown, given: unknown): unknown {
    const { found, missed } = this;
    try {
      const value = get();
      if (this.found > found || (this.missed === missed && value !== undefined)) return value;
    } catch (thrown) {
      if (this.found > found) throw thrown;
    }
    this.found++;
    return given;
  }
}
