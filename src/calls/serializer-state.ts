// All that one serializer has worked out, from its options down to its plans, in caches of a bounded size.
import { history } from '../decorators/record';
import type { VersionName } from '../decorators/settings';
import { Engine } from '../engine/engine';
import { OptionsError } from '../errors/errors';
import { DEFAULT_LIMITS, type Limits } from '../errors/limits';
import { featuresFor } from '../features';
import { json } from '../formats/json';
import { Models } from '../model/models';
import { type Feature, stepsOf } from '../plan/feature';
import { GroupScope } from '../plan/groups';
import type { Planner, Root } from '../plan/plan';
import { ViewPlanner } from '../plan/planner';
import type { Pool } from '../plan/shared-plans';
import { type View, viewOf } from '../plan/view';
import { SchemaNames } from '../schema/names';
import { firstAnswer } from '../support/first-answer';
import { isObject } from '../support/kinds';
import { omitUndefined } from '../support/rules';
import { either, quote } from '../support/wording';
import { compareVersions, parseVersion, type Version, VERSION_FORMS } from '../text/version';
import { OptionTree } from './option-tree';
import {
  CALL_RULES,
  type CallOptions,
  checkOptions,
  checkSerializerOptions,
  isPerCall,
  type SerializerOptions,
} from './options';
import { ResolvedOptions } from './resolved-options';

/** Versions and groups come from requests. Beyond this many views, the one that was used least recently goes. */
const VIEWS_KEPT = 256;

export const STATE = Symbol.for('classwire.workshop');

/** The state of a serializer or a codec, for the other entry points. */
export function stateOf(owner: object): SerializerState {
  const state = (owner as { [STATE]?: SerializerState } | undefined)?.[STATE];
  if (state === undefined)
    throw new OptionsError(`Expected a serializer or a codec of classwire, not ${quote(owner)}.`);
  return state;
}

function checkedVersion(name: VersionName): Version {
  const version = parseVersion(name);
  if (version === undefined) throw new OptionsError(`${quote(name)} is not a version. Use ${VERSION_FORMS}.`);
  return version;
}

export class SerializerState {
  readonly options: SerializerOptions<unknown>;
  readonly limits: Limits;
  readonly engine: Engine;
  /** The published versions, in the order given. */
  readonly versions: readonly Version[] | undefined;
  models!: Models;
  private knownNames: SchemaNames | undefined;
  private readonly features: readonly Feature[];
  private defaults!: ResolvedOptions;
  private revision = -1;
  private readonly tree = new OptionTree<ResolvedOptions>();
  private readonly planners = new Map<string, ViewPlanner>();
  private readonly namingIds = new WeakMap<object, number>();
  private namingCount = 0;

  constructor(options: SerializerOptions<unknown>) {
    checkSerializerOptions(options);
    this.options = omitUndefined(options);
    this.limits = { ...DEFAULT_LIMITS, ...omitUndefined(options.limits ?? {}) };
    this.engine = new Engine(options.engine ?? 'auto');
    this.features = featuresFor(options);
    this.versions = options.versions?.map(checkedVersion);
    this.startAfresh();
  }

  resolve(options: CallOptions | undefined): ResolvedOptions {
    if (this.revision !== history.revision) this.startAfresh();
    if (options === undefined) return this.defaults;
    const listed = options?.constructor === Object ? options : asLiteral(options);
    const node = this.tree.find(listed);
    return (node.made ??= this.resolveAfresh(listed));
  }

  /** The `context` of a call, or else the serializer's. */
  contextOf(options: CallOptions | undefined): unknown {
    const context = options?.context;
    return context === undefined ? this.options.context : context;
  }

  /** What a function that writes takes besides the value. */
  outputCall(options: CallOptions | undefined): [Root, ResolvedOptions, context: unknown] {
    const resolved = this.resolve(options);
    return [resolved.serialize.ofOptional(options?.type), resolved, this.contextOf(options)];
  }

  /** The models, with all that has been decorated until now. */
  currentModels(): Models {
    this.resolve(undefined);
    return this.models;
  }

  /** The version that a name stands for. Throws unless it is a published one. */
  versionOf(name: VersionName): Version {
    const version = checkedVersion(name);
    if (this.versions === undefined) return version;
    const published = this.versions.find((each) => compareVersions(each, version) === 0);
    if (published !== undefined) return published;
    throw new OptionsError(
      `${quote(name)} is not a published version. Use ${either(this.versions.map(({ text }) => quote(text)))}.`,
    );
  }

  get schemaNames(): SchemaNames {
    return (this.knownNames ??= this.newSchemaNames());
  }

  /** Names for one document, in which classes have their plain names in the view of `options`. */
  newSchemaNames(options?: CallOptions): SchemaNames {
    return new SchemaNames((direction) => this.resolve(options)[direction].planner);
  }

  /** A class that was planned has since been decorated further. */
  private startAfresh(): void {
    this.revision = history.revision;
    const steps = stepsOf('accessOf')(this.features);
    this.models = new Models(this.options.plugins ?? [], this.options.types ?? [], (cls, name, direction) =>
      firstAnswer(steps, (accessOf) => accessOf(cls, name, direction)),
    );
    this.planners.clear();
    this.tree.clear();
    this.knownNames = undefined;
    this.defaults = this.resolveAfresh({});
  }

  private resolveAfresh(given: CallOptions): ResolvedOptions {
    checkOptions(given, CALL_RULES);
    const all = Object.entries({ ...this.options, ...omitUndefined(given) });
    const options: CallOptions = Object.fromEntries(all.filter(([name]) => !isPerCall(name)));
    const version = options.version === undefined ? undefined : this.versionOf(options.version);
    const groups = options.groups === undefined ? GroupScope.ALL : GroupScope.parse(options.groups);
    const isTraced = (options.format ?? json) !== json;
    return new ResolvedOptions(options, this.limits, (direction) =>
      this.plannerFor(viewOf(direction, { ...options, version, groups, isTraced })),
    );
  }

  private plannerFor(view: View): Planner {
    const { naming } = view;
    if (typeof naming === 'function' && !this.namingIds.has(naming)) this.namingIds.set(naming, ++this.namingCount);
    const { version, groups, ...others } = view;
    const family = JSON.stringify({
      ...others,
      naming: typeof naming === 'function' ? this.namingIds.get(naming) : naming,
    });
    const key = family + JSON.stringify([version?.text, groups]);
    const planner =
      this.planners.get(key) ?? new ViewPlanner(view, this.models, this.features, this.engine, this.poolOf(family));
    this.planners.delete(key);
    this.planners.set(key, planner);
    if (this.planners.size > VIEWS_KEPT) {
      this.planners.delete(this.planners.keys().next().value!);
      this.tree.clear();
    }
    return planner;
  }

  /** The plans that are shared by the views whose keys start alike: those that differ only in version and groups. */
  private poolOf(family: string): Pool {
    for (const [key, { pool }] of this.planners) if (key.startsWith(family)) return pool!;
    return new Map();
  }
}

/** Options may be an instance, whose getters a loop over its keys would miss. */
function asLiteral(options: unknown): CallOptions {
  if (!isObject(options)) {
    const hint = typeof options === 'function' || Array.isArray(options) ? ' To name a type, pass { type }.' : '';
    throw new OptionsError(`The options must be an object, not ${quote(options)}.${hint}`);
  }
  const inherited = Object.keys(CALL_RULES).filter((name) => name in options);
  return { ...options, ...Object.fromEntries(inherited.map((name) => [name, options[name]])) };
}
