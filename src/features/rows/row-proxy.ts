// Lets the getters, methods and hooks of a class work on a row, or on an instance of another class.
//
//   class User { first; last; @Field() get name() { return `${this.first} ${this.last}`; } }
//
//   serializer.toPlain({ first: 'Ada', last: 'King' }, { type: User })      { name: 'Ada King' }
//
// The getter runs with a proxy as `this`, which has the prototype of User and the data of the row. The usual
// row needs none: see row-copy.ts.
import type { Converter } from '../../converter/converter';
import { mayHoldInstances } from '../../converter/shapes';
import { columnOf } from '../../model/access';
import type { ClassModel } from '../../model/model';
import { typeConverterOf } from '../../plan/field-plan';
import type { ClassPlan } from '../../plan/plan';
import { formsOf, replacementOf } from '../../plan/traits';
import { isInheritedKey } from '../../support/kinds';
import { entryOf, memoized } from '../../support/memo';
import { ORIGINAL, originalOf } from '../../support/original';
import { type RowReader, throughGetter } from './getters';
import { leadsToGetters, mapRows } from './nested';
import { rowCopier } from './row-copy';

/** The proxies made for the rows of one tree, so that a row that is met again is known again. */
type Proxies = Map<RowLayout, Map<object, object>>;

/** Gives an instance of a class whose properties are a row's. What is set on the instance does not reach the row. */
export function instancesOverRows(plan: ClassPlan): (row: object) => object {
  const layout = layoutOf(plan);
  return (row) => layout.copy(row) ?? rootProxyOver(row, layout);
}

function rootProxyOver(row: object, layout: RowLayout): object {
  const known = new Map<object, object>();
  const { proxy } = new RowHandler(row, layout, new Map([[layout, known]]));
  known.set(row, proxy);
  return proxy;
}

function instanceOver(row: object, layout: RowLayout, proxies: Proxies): object {
  return entryOf(
    entryOf(proxies, layout, () => new Map()),
    row,
    () => layout.copy(row) ?? new RowHandler(row, layout, proxies).proxy,
  );
}

interface RowLayout {
  readonly model: ClassModel;
  /** Under `coerce`: those of the fields, by property. */
  readonly converters: ReadonlyMap<string, Converter>;
  /** Those of the fields whose own rows need a proxy too. */
  readonly nested: ReadonlyMap<string, Converter>;
  /** The own properties that an instance would have. */
  readonly properties: ReadonlySet<string>;
  /** The cheaper way, for the rows that allow it. */
  readonly copy: (row: object) => object | undefined;
}

const layoutOf = /* @__PURE__ */ memoized((plan: ClassPlan): RowLayout => {
  const { model, planner, candidates } = plan;
  // A getter may read a field that is out of view, so those count too.
  const stored = candidates.filter(({ isStored }) => isStored);
  const converters = stored.map((field) => [field.property, typeConverterOf(plan, field)] as const);
  const declared = stored.filter(({ kind }) => kind === 'property').map(({ member }) => member);
  // An open old shape writes what it is given by its value, so a nested row must show its class.
  const mayPassOn = replacementOf(plan) !== undefined && formsOf(plan).some((form) => form.model.isOpen);
  const nested = converters.filter(
    ([, converter]) => mayHoldInstances(converter) && (mayPassOn || planner.view.coerce || leadsToGetters(converter)),
  );
  const coercing = new Map(planner.view.coerce ? converters : []);
  const properties = new Set([...model.properties, ...declared]);
  const copy = rowCopier(
    plan,
    properties,
    coercing,
    nested.map(([property]) => property),
  );
  return { model, converters: coercing, nested: new Map(nested), properties, copy };
});

class RowHandler implements ProxyHandler<object>, RowReader {
  readonly proxy: object;
  found = 0;
  missed = 0;

  constructor(
    readonly row: object,
    private readonly layout: RowLayout,
    private readonly proxies: Proxies,
  ) {
    this.proxy = new Proxy(Object.create(layout.model.cls.prototype as object), this);
  }

  get(changes: object, key: string | symbol, self: object): unknown {
    if (key === ORIGINAL) return originalOf(this.row);
    if (Object.hasOwn(changes, key) || key === 'constructor') return Reflect.get(changes, key);
    if (typeof key === 'symbol') return Reflect.get(key in changes ? changes : this.row, key, self);
    const value = this.valueAt(key);
    const member = this.layout.model.descriptorOf(key);
    // A row's data must not displace a method, nor what every object inherits displace the class's own.
    const isMethod =
      typeof member?.value === 'function' || isInheritedKey(key) || (member && typeof value === 'function');
    if (value === undefined || isMethod) {
      if (member !== undefined || isMethod) return Reflect.get(changes, key, self);
      this.missed++;
      return undefined;
    }
    const shown = member?.get === undefined ? value : throughGetter(this.layout.model, key, value, this);
    this.found++;
    return shown;
  }

  has(changes: object, key: string | symbol): boolean {
    return key in this.row || key in changes;
  }

  /** So that `{ ...this }` copies what it would of an instance. */
  ownKeys(changes: object): (string | symbol)[] {
    return [
      ...new Set([...[...this.layout.properties].filter((key) => this.isColumn(key)), ...Reflect.ownKeys(changes)]),
    ];
  }

  getOwnPropertyDescriptor(changes: object, key: string | symbol): PropertyDescriptor | undefined {
    if (Object.hasOwn(changes, key) || !this.isColumn(key)) return Reflect.getOwnPropertyDescriptor(changes, key);
    return { value: this.valueAt(key), writable: true, enumerable: true, configurable: true };
  }

  defineProperty(changes: object, key: string | symbol, descriptor: PropertyDescriptor): boolean {
    return Reflect.defineProperty(changes, key, { ...this.getOwnPropertyDescriptor(changes, key), ...descriptor });
  }

  valueAt(key: string): unknown {
    const property = columnOf(this.layout.model, this.row, key);
    const given: unknown = Reflect.get(this.row, property);
    const value = this.layout.converters.get(property)?.coerce?.(given) ?? given;
    const nested = this.layout.nested.get(property);
    return nested ? mapRows(nested, value, (plan, row) => instanceOver(row, layoutOf(plan), this.proxies)) : value;
  }

  freshProxy(): object {
    return new RowHandler(this.row, this.layout, this.proxies).proxy;
  }

  private isColumn(key: string | symbol): key is string {
    return this.layout.properties.has(key as string) && key in this.row;
  }
}
