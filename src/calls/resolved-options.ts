// One set of options, checked and joined with the defaults.
import type { Direction } from '../converter/converter';
import type { WireType } from '../converter/wire-type';
import { DefinitionError, OptionsError } from '../errors/errors';
import type { Limits } from '../errors/limits';
import type { Format } from '../formats/format';
import { json } from '../formats/json';
import type { Planner, Root } from '../plan/plan';
import { toType } from '../types/type-ref';
import type { CallOptions } from './options';

function rootType(ref: unknown): WireType {
  try {
    return toType(ref);
  } catch (thrown) {
    throw thrown instanceof DefinitionError ? new OptionsError(`The call's type is wrong. ${thrown.message}`) : thrown;
  }
}

/** The roots of one direction. Its planner is only asked for once one is needed. */
class Roots {
  private readonly byType = new WeakMap<object, Root>();
  /** Calls tend to repeat their type. */
  private lastClass: object = Roots;
  private lastRoot: Root | undefined = undefined;
  private knownPlanner: Planner | undefined = undefined;
  private knownUndeclared: Root | undefined = undefined;

  constructor(private readonly findPlanner: () => Planner) {}

  get planner(): Planner {
    return (this.knownPlanner ??= this.findPlanner());
  }

  /** The root of a call that names no type. */
  get undeclared(): Root {
    return (this.knownUndeclared ??= this.planner.rootOf());
  }

  ofOptional(ref: unknown): Root {
    return ref === undefined ? this.undeclared : this.of(ref);
  }

  of(ref: unknown): Root {
    return ref === this.lastClass ? this.lastRoot! : this.find(ref);
  }

  private find(ref: unknown): Root {
    const key = typeof ref === 'function' ? ref : rootType(ref);
    let root = this.byType.get(key);
    if (root === undefined) this.byType.set(key, (root = this.planner.rootOf(rootType(ref))));
    if (key === ref) [this.lastClass, this.lastRoot] = [key, root];
    return root;
  }
}

export class ResolvedOptions {
  readonly format: Format;
  readonly indent: string;
  readonly partial: boolean;
  readonly coerce: boolean;
  readonly deserialize: Roots;
  readonly serialize: Roots;

  constructor(
    { format = json, indent = '', partial = false, coerce = false }: CallOptions,
    readonly limits: Limits,
    findPlanner: (direction: Direction) => Planner,
  ) {
    this.format = format;
    this.indent = typeof indent === 'number' ? ' '.repeat(indent) : indent;
    this.partial = partial;
    this.coerce = coerce;
    this.deserialize = new Roots(() => findPlanner('deserialize'));
    this.serialize = new Roots(() => findPlanner('serialize'));
  }
}
