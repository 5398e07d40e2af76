// The schemas of one Swagger document: classwire's for the classes that it reads and writes, and Nest's for the rest.
import type { CallOptions } from '../../calls/options';
import type { SerializerState } from '../../calls/serializer-state';
import type { Direction, JsonSchema } from '../../converter/converter';
import type { TypeRef } from '../../converter/wire-type';
import { isMistake } from '../../errors/errors';
import type { ClassPlan, Planner } from '../../plan/plan';
import { SchemaDefinitions } from '../../schema/document';
import { inDialect, mapSubschemas } from '../../schema/targets';
import { isObject } from '../../support/kinds';
import { toType } from '../../types/type-ref';
import { joinGroups } from '../shared/http/groups';
import { combine, type Certainty } from './openapi-combine';
import { withDocumented } from './openapi-documented';
import { nestRefOf, type NestModels } from './openapi-models';
import { chooseNames, type Candidate } from './openapi-names';
import { withPlainFormats, type OpenApiDialect } from './openapi-parts';
import { PROBLEM, PROBLEM_NAME } from './openapi-problem';
import { COPY_PREFIX, mapRefs, nameIn, OWN_PREFIX, PREFIX, reachable, refsIn } from './openapi-refs';

export interface ComponentOptions {
  readonly dialect: OpenApiDialect;
  readonly version: string | undefined;
  readonly groups: unknown;
  readonly keepSchemaNames: boolean;
}

export const PROBLEM_REFERENCE: JsonSchema = { $ref: `${COPY_PREFIX}${PROBLEM_NAME}` };

export class Components {
  private readonly own: SchemaDefinitions;
  /** Nest's schemas of classes that are written by their value, one copy for each view. By reference. */
  private readonly copies = new Map<string, Candidate>();
  private readonly views: Planner[] = [];
  /** Nest's schemas that nothing referred to, which the application must have asked for by name. */
  private readonly extras: string[];

  /** @param users The part of Nest's document that refers to its schemas. */
  constructor(
    private readonly state: SerializerState,
    private readonly nests: NestModels,
    private readonly options: ComponentOptions,
    users: object,
  ) {
    this.own = new SchemaDefinitions(state.newSchemaNames(this.viewOf({})), options.dialect, OWN_PREFIX);
    const used = reachable(refsIn(users), (ref) => nests.schemaAt(ref));
    this.extras = Object.keys(nests.schemas).filter((name) => !used.has(PREFIX + name));
    this.addCopy(PROBLEM_REFERENCE.$ref as string, PROBLEM_NAME, inDialect(PROBLEM, options.dialect));
  }

  get dialect(): OpenApiDialect {
    return this.options.dialect;
  }

  schemaOf(type: TypeRef, direction: Direction, route: CallOptions): JsonSchema {
    return this.own.add(this.state.resolve(this.viewOf(route))[direction].of(type), direction);
  }

  /** classwire's definition that a reference leads to, without what Nest says. */
  definitionAt(ref: unknown): { schema: JsonSchema; plan: ClassPlan } | undefined {
    if (typeof ref !== 'string' || !ref.startsWith(OWN_PREFIX)) return undefined;
    const name = nameIn(ref);
    return { schema: withPlainFormats(this.own.definitions.get(name)!), plan: this.own.subjects.get(name)!.plan };
  }

  /** @param writer The view in which the value is written, if it is. */
  combine(own: JsonSchema, stated: JsonSchema, certainty: Certainty, writer?: Planner): JsonSchema {
    const known = new Map(this.classRefsIn(own).reverse());
    const relinked = relink(stated, (ref) => (known.has(ref) ? { $ref: known.get(ref) } : this.writtenAt(ref, writer)));
    const enumAt = (ref: unknown): JsonSchema | undefined => {
      const target = this.nests.schemaAt(String(ref));
      return target?.enum === undefined ? undefined : target;
    };
    return combine(own, relinked, { certainty, dialect: this.dialect, enumAt });
  }

  /** A schema of Nest's for a response, with each class in it as classwire writes it. */
  asWritten(stated: JsonSchema, route: CallOptions): JsonSchema {
    const { planner } = this.state.resolve(this.viewOf(route)).serialize;
    return relink(stated, (ref) => this.writtenAt(ref, planner.unshared));
  }

  /** Whether a schema of Nest's describes something around the classes of one of classwire's, such as an envelope. */
  encloses(stated: JsonSchema, own: JsonSchema): boolean {
    const itemsOf = (schema: JsonSchema): JsonSchema => (isObject(schema.items) ? itemsOf(schema.items) : schema);
    const inside = reachable(refsIn(stated), (ref) => this.nests.schemaAt(ref));
    return this.classRefsIn(own).some(([ref]) => inside.has(ref) && itemsOf(stated).$ref !== ref);
  }

  /** The part of the document that refers to schemas with their final names, and those schemas. */
  finish<Users>(users: Users): [Users, Record<string, JsonSchema>] {
    const candidates = this.candidates();
    // A reference that was written by hand may name one of classwire's definitions.
    const settle = (ref: string): string =>
      candidates.has(ref) || !candidates.has(OWN_PREFIX + nameIn(ref)) ? ref : OWN_PREFIX + nameIn(ref);
    const settled = new Map(
      [...candidates].map(([ref, each]) => [ref, { ...each, schema: mapRefs(each.schema, settle) }]),
    );
    const usedBy = (roots: string[]): Candidate[] => {
      const used = reachable(roots, (ref) => settled.get(ref)?.schema);
      return [...settled.values()].filter(({ ref }) => used.has(ref));
    };
    const roots = refsIn(users).map(settle);
    const taken = new Set(usedBy(roots).map(({ name }) => name));
    const kept = usedBy([...roots, ...this.extras.filter((name) => !taken.has(name)).map((name) => PREFIX + name)]);

    const names = chooseNames(kept);
    const renamed = <Value>(value: Value): Value =>
      mapRefs(value, (ref) => PREFIX + (names.get(settle(ref)) ?? nameIn(ref)));
    const schemas = new Map(kept.toReversed().map(({ ref, schema }) => [names.get(ref)!, renamed(schema)]));
    return [renamed(users), Object.fromEntries([...schemas].sort(([a], [b]) => (a < b ? -1 : 1)))];
  }

  /** By reference, the best claims to a name first. */
  private candidates(): Map<string, Candidate> {
    const own: Record<Direction, Candidate[]> = { serialize: [], deserialize: [] };
    // Documenting one definition may add others.
    for (const name of this.own.definitions.keys()) {
      const ref = OWN_PREFIX + name;
      const { schema, plan } = this.definitionAt(ref)!;
      const { cls, direction } = plan.model;
      const writer = direction === 'serialize' ? plan.planner : undefined;
      const nests = this.nests.schemaOf(cls);
      const keepsName = this.options.keepSchemaNames && plan.typeArguments.length === 0;
      own[direction].push({
        ref,
        schema: nests ? withDocumented(schema, plan, nests, (...both) => this.combine(...both, writer)) : schema,
        name: keepsName ? nameIn(nestRefOf(cls)) : name,
        otherName: name,
      });
    }
    const ownRefAt = (ref: string): string => (this.own.definitions.has(nameIn(ref)) ? OWN_PREFIX + nameIn(ref) : ref);
    const nests = Object.entries(this.nests.schemas).map(([name, schema]) => ({
      ref: PREFIX + name,
      schema: relink(schema, (ref) => ({ $ref: this.extras.includes(name) ? ownRefAt(ref) : ref })),
      name,
      otherName: `${name}Raw`,
    }));
    // The usual view of a class has the shortest name.
    const [written, read] = [own.serialize, own.deserialize].map((all) =>
      all.sort((a, b) => a.otherName.length - b.otherName.length),
    );
    const copies = [...this.copies.values()];
    const all = [written, ...(this.options.keepSchemaNames ? [copies, read] : [read, copies]), nests].flat();
    return new Map(all.map((candidate) => [candidate.ref, candidate]));
  }

  /** Nest's reference and classwire's, for each class that a schema of classwire's refers to. */
  private classRefsIn(own: JsonSchema): [string, string][] {
    return refsIn(own).map((ref) => [nestRefOf(this.definitionAt(ref)!.plan.model.cls), ref]);
  }

  /** What takes the place of one of Nest's references in a response. */
  private writtenAt(ref: string, planner: Planner | undefined): JsonSchema {
    if (planner === undefined) return { $ref: ref };
    const cls = this.nests.classAt(ref);
    try {
      if (cls !== undefined && planner.models.isDecorated(cls, 'serialize')) {
        return this.own.add(planner.rootOf(toType(cls)), 'serialize');
      }
    } catch (thrown) {
      // Only the documentation names this class, so it may never be written.
      if (!isMistake(thrown)) throw thrown;
    }
    const stated = this.nests.schemaAt(ref);
    if (stated === undefined || stated.enum !== undefined) return { $ref: ref };
    if (!this.views.includes(planner)) this.views.push(planner);
    const [name, $ref] = [nameIn(ref), `${COPY_PREFIX}${this.views.indexOf(planner)}-${nameIn(ref)}`];
    if (!this.copies.has($ref)) {
      this.addCopy($ref, name, {});
      this.addCopy(
        $ref,
        name,
        relink(stated, (next) => this.writtenAt(next, planner)),
      );
    }
    return { $ref };
  }

  private addCopy(ref: string, name: string, schema: JsonSchema): void {
    this.copies.set(ref, { ref, schema, name, otherName: name });
  }

  private viewOf(route: CallOptions): CallOptions {
    return { ...route, version: this.options.version, groups: joinGroups(route.groups, this.options.groups) };
  }
}

/** A schema of Nest's with another schema in the place of each reference. */
function relink(schema: JsonSchema, replace: (ref: string) => JsonSchema): JsonSchema {
  const { $ref, ...rest } = mapSubschemas(schema, (each) => relink(each, replace));
  if (isObject(schema.discriminator)) {
    // Without a mapping, the name of a schema is its tag, and that name may change.
    const options = ((schema.oneOf ?? schema.anyOf ?? []) as JsonSchema[]).flatMap(
      ({ $ref: ref }) => (ref as string) ?? [],
    );
    const mapping = schema.discriminator.mapping ?? Object.fromEntries(options.map((ref) => [nameIn(ref), ref]));
    rest.discriminator = {
      ...schema.discriminator,
      mapping: mapRefs(mapping, (ref) => String(replace(ref).$ref ?? ref)),
    };
  }
  return typeof $ref === 'string' ? { ...rest, ...replace($ref) } : rest;
}
