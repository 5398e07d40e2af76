// What one serializer knows of classes: their models, and the types registered for them.
import { BOTH_DIRECTIONS, type Direction } from '../converter/converter';
import type { WireType } from '../converter/wire-type';
import { type ClassRecord, type Entry, joinRecords, recordOf } from '../decorators/record';
import { entryOf } from '../support/memo';
import { type Class, lineageOf } from '../support/reflection';
import { isBounded } from '../text/version';
import { builtinType } from '../types/builtin';
import { LineageModel } from './class-model';
import type { Layer } from './members';
import type { ClassModel, ManagedAccess } from './model';
import type { Plugin } from './plugin';

export class Models {
  /** Whether a class that has been met differs between versions. */
  hasVersions = false;
  private readonly records = new WeakMap<Class, ClassRecord | undefined>();
  private readonly models = {
    serialize: new WeakMap<Class, LineageModel>(),
    deserialize: new WeakMap<Class, LineageModel>(),
  };
  private readonly layers = { serialize: new WeakMap<Class, Layer[]>(), deserialize: new WeakMap<Class, Layer[]>() };
  private readonly registered: ReadonlyMap<Class | undefined, WireType>;

  constructor(
    readonly plugins: readonly Plugin[],
    types: readonly WireType[],
    private readonly accessOf: ManagedAccess,
  ) {
    this.registered = new Map(types.map((type) => [type.serves, type]));
  }

  /** The type that serves a class in place of a model. A registered one also serves its subclasses. */
  typeFor(cls: Class, without?: Class): WireType | undefined {
    const served =
      this.registered.size === 0
        ? undefined
        : lineageOf(cls).findLast((each) => each !== without && this.registered.has(each));
    return served === undefined ? builtinType(cls) : this.registered.get(served);
  }

  /** Whether anything was said about a class or an ancestor, in `direction` if one is given. */
  readonly isDecorated = (cls: Class, direction?: Direction): boolean =>
    direction === undefined
      ? BOTH_DIRECTIONS.some((each) => this.isDecorated(cls, each))
      : this.layersOf(cls, direction).length > 0;

  /** Whether a class says anything that its ancestor does not. */
  addsTo(cls: Class, ancestor: Class, direction: Direction): boolean {
    return this.layersOf(cls, direction).length > this.layersOf(ancestor, direction).length;
  }

  modelOf(cls: Class, direction: Direction): ClassModel {
    let model = this.models[direction].get(cls);
    if (model === undefined) {
      const layers = this.layersOf(cls, direction);
      const twin = this.models[otherThan(direction)].get(cls);
      model = new LineageModel({
        cls,
        direction,
        layers,
        twin,
        accessOf: this.accessOf,
        isDecorated: this.isDecorated,
      });
      this.models[direction].set(cls, model);
      this.hasVersions ||=
        model.settings.migrations !== undefined ||
        model.fields.some((field) => isBounded(field) || field.names.some(isBounded));
    }
    return model;
  }

  /** The decorated classes that a mapped type was made from, and those that they were made from. */
  sourcesOf({ settings, direction }: ClassModel): ClassModel[] {
    const sources = (settings.sources ?? []).filter((cls) => this.isDecorated(cls, direction));
    return sources.map((cls) => this.modelOf(cls, direction)).flatMap((model) => [model, ...this.sourcesOf(model)]);
  }

  private layersOf(cls: Class, direction: Direction): Layer[] {
    return entryOf(this.layers[direction], cls, () => this.findLayers(cls, direction));
  }

  private findLayers(cls: Class, direction: Direction): Layer[] {
    const records = lineageOf(cls).map((each) => [each, this.recordOf(each)] as const);
    const isDirected = (entry: Entry<unknown>): boolean => entry.direction !== undefined;
    const differs = records.some(([, record]) => record?.members.some(isDirected) || record?.entries.some(isDirected));
    const known = differs ? undefined : this.layers[otherThan(direction)].get(cls);
    const counts = (entry: Entry<unknown>): boolean => (entry.direction ?? direction) === direction;
    const layers = records.flatMap(([each, record]): Layer[] => {
      if (record === undefined) return [];
      const { hooks, variants } = record;
      const [entries, members] = [record.entries.filter(counts), record.members.filter(counts)];
      return entries.length + members.length + hooks.length > 0
        ? [{ cls: each, entries, members, hooks, variants }]
        : [];
    });
    if (layers.length > 0) return known ?? layers;
    if (direction === 'deserialize') return layers;
    const record = joinRecords(this.plugins.map((plugin) => plugin.undecoratedRecordOf?.(cls, this.besides(plugin))));
    return record === undefined ? [] : [{ ...record, cls }];
  }

  private besides(plugin: Plugin): Plugin[] {
    return this.plugins.filter((other) => other !== plugin);
  }

  private recordOf(cls: Class): ClassRecord | undefined {
    if (!this.records.has(cls)) {
      this.records.set(
        cls,
        joinRecords([...this.plugins.map((plugin) => plugin.recordOf?.(cls, this.besides(plugin))), recordOf(cls)]),
      );
    }
    return this.records.get(cls);
  }
}

function otherThan(direction: Direction): Direction {
  return direction === 'serialize' ? 'deserialize' : 'serialize';
}
