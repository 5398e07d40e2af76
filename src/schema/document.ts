// Collects the definitions that one document needs.
import type { Direction, JsonSchema } from '../converter/converter';
import type { Root } from '../plan/plan';
import { define, describerFor, type Definable } from './class-schema';
import type { SchemaNames } from './names';
import { inDialect, type Dialect, type SchemaTarget } from './targets';

/** Schemas that share their definitions, as those of an OpenAPI document do. */
export class SchemaDefinitions {
  /** By name, in the order of first mention. */
  readonly definitions = new Map<string, JsonSchema>();
  /** What each definition describes. */
  readonly subjects = new Map<string, Definable>();
  /** How often each definition is referred to. */
  readonly mentions = new Map<string, number>();

  /** @param prefix What comes before a name in a reference, such as `#/components/schemas/`. */
  constructor(
    private readonly names: SchemaNames,
    private readonly dialect: Dialect,
    readonly prefix: string,
  ) {}

  /** The schema of a root. The classes that it leads to join `definitions`. */
  add({ planner, type }: Root, direction: Direction): JsonSchema {
    // A definition is named for the view of its plan.
    const { converter } = planner.unshared.rootOf(type);
    return inDialect(converter.describe(describerFor(direction, this.refer)), this.dialect);
  }

  private readonly refer = (subject: Definable): string => {
    const name = this.names.nameOf(subject);
    this.mentions.set(name, (this.mentions.get(name) ?? 0) + 1);
    if (!this.definitions.has(name)) {
      this.subjects.set(name, subject);
      this.definitions.set(name, {});
      this.definitions.set(name, inDialect(define(subject, this.refer), this.dialect));
    }
    return this.prefix + name;
  };
}

export const FRAMES: Record<SchemaTarget, { readonly uri?: string; readonly section: string }> = {
  'draft-2020-12': { uri: 'https://json-schema.org/draft/2020-12/schema', section: '$defs' },
  'draft-07': { uri: 'http://json-schema.org/draft-07/schema#', section: 'definitions' },
  'openapi-3.0': { section: 'definitions' },
};

export const SCHEMA_TARGETS = Object.keys(FRAMES) as SchemaTarget[];

/** A schema that stands by itself. The definition of a root class is at the top, where consumers look for it. */
export function standaloneSchema(
  root: Root,
  direction: Direction,
  target: SchemaTarget,
  names: SchemaNames,
): JsonSchema {
  const { uri, section } = FRAMES[target];
  const shared = new SchemaDefinitions(names, target, `#/${section}/`);
  let schema = shared.add(root, direction);
  if (typeof schema.$ref === 'string') {
    const name = schema.$ref.slice(shared.prefix.length);
    const { $ref: _, ...beside } = schema;
    schema = JSON.parse(JSON.stringify(shared.definitions.get(name)));
    if (Object.keys(beside).length > 0) schema.allOf = [...((schema.allOf as JsonSchema[]) ?? []), beside];
    if (shared.mentions.get(name) === 1) shared.definitions.delete(name);
  }
  return {
    ...(uri !== undefined && { $schema: uri }),
    ...schema,
    ...(shared.definitions.size > 0 && { [section]: Object.fromEntries(shared.definitions) }),
  };
}
