// The schemas of one Swagger document: classwire's, in place of those that Nest made for the same classes.
import type { CallOptions } from '../../calls/options';
import type { SerializerState } from '../../calls/serializer-state';
import type { Direction, JsonSchema } from '../../converter/converter';
import type { TypeRef } from '../../converter/wire-type';
import type { ClassPlan } from '../../plan/plan';
import { SchemaDefinitions } from '../../schema/document';
import type { Class } from '../../support/reflection';
import { toType } from '../../types/type-ref';
import { joinGroups } from '../shared/http/groups';
import { withDocumented } from './openapi-documented';

type Schemas = Record<string, JsonSchema>;

interface Document {
  components?: { schemas?: object };
}

const PREFIX = '#/components/schemas/';
const PROBLEM_NAME = 'HttpProblem';
const TEXT = { type: 'string' };
const PROBLEM: JsonSchema = {
  type: 'object',
  description: 'Problem details, as in RFC 9457.',
  properties: {
    type: { ...TEXT, example: 'about:blank' },
    title: { ...TEXT, example: 'Bad Request' },
    status: { type: 'integer', example: 400 },
    detail: TEXT,
    errors: {
      type: 'array',
      items: {
        type: 'object',
        properties: { pointer: { ...TEXT, example: '#/items/2/price' }, code: TEXT, detail: TEXT },
        required: ['pointer', 'code', 'detail'],
      },
    },
  },
  required: ['type', 'title', 'status', 'detail', 'errors'],
};

export const PROBLEM_REFERENCE: JsonSchema = { $ref: PREFIX + PROBLEM_NAME };

export class Components {
  private readonly schemaDefinitions: SchemaDefinitions;
  private readonly nests: Schemas;
  /** Nest's schemas that nothing referred to, which the application must have asked for by name. */
  private readonly extras: string[];

  /** @param borrowed The classes that Nest has described only because classwire asked it to. */
  constructor(
    private readonly document: Document,
    private readonly state: SerializerState,
    private readonly version: string | undefined,
    private readonly groups: unknown,
    borrowed: readonly Class[],
  ) {
    this.schemaDefinitions = new SchemaDefinitions(state.newSchemaNames(this.viewOf({})), 'openapi-3.0', PREFIX);
    this.nests = { ...document.components?.schemas };
    const used = this.reachable(
      this.nests,
      borrowed.map(({ name }) => name),
    );
    this.extras = Object.keys(this.nests).filter((name) => !used.has(name));
  }

  schemaOf(type: TypeRef, direction: Direction, route: CallOptions): JsonSchema {
    return this.schemaDefinitions.add(this.state.resolve(this.viewOf(route))[direction].of(type), direction);
  }

  /** The definition that a schema refers to, or else the schema itself. */
  resolve(schema: JsonSchema): JsonSchema {
    return this.schemaDefinitions.definitions.get(String(schema.$ref).slice(PREFIX.length)) ?? schema;
  }

  /** Puts into the document the schemas that it now needs. */
  finish(): void {
    const schemas: Schemas = { ...this.nests, [PROBLEM_NAME]: PROBLEM };
    for (const [name, schema] of this.schemaDefinitions.definitions) {
      const { plan } = this.schemaDefinitions.subjects.get(name)!;
      const counterpart = this.nests[plan.model.cls.name];
      const typed =
        counterpart === undefined || plan.model.direction === 'deserialize'
          ? schema
          : withDocumented(schema, plan, counterpart, (stated, cls) => this.relink(stated, cls, plan));
      schemas[name] = withProse(typed, counterpart);
    }
    const used = this.reachable(schemas, this.extras);
    const kept = [...used].sort().flatMap((name) => (name in schemas ? [[name, schemas[name]]] : []));
    this.document.components = { ...this.document.components, schemas: Object.fromEntries(kept) };
  }

  private relink(schema: JsonSchema, cls: Class, { planner }: ClassPlan): JsonSchema {
    if (!planner.models.isDecorated(cls, 'serialize')) return schema;
    const own = this.schemaDefinitions.add(planner.rootOf(toType(cls)), 'serialize');
    return JSON.parse(JSON.stringify(schema), (_key, value) =>
      value?.$ref === PREFIX + cls.name ? { ...value, $ref: undefined, ...own } : value,
    );
  }

  private viewOf(route: CallOptions): CallOptions {
    return { ...route, version: this.version, groups: joinGroups(route.groups, this.groups) };
  }

  private reachable(schemas: Schemas, roots: readonly string[]): Set<string> {
    const namesIn = (value: unknown): string[] =>
      [...JSON.stringify(value ?? null).matchAll(/"#\/components\/schemas\/([^"/]+)/g)].map(([, name]) => name);
    const rest = { ...this.document, components: { ...this.document.components, schemas: undefined } };
    const names = new Set([...roots, ...namesIn(rest)]);
    for (const name of names) namesIn(schemas[name]).forEach((next) => names.add(next));
    return names;
  }
}

/** What a schema says for people, and not for validators. */
export function proseOf({ description, example, deprecated }: JsonSchema = {}): JsonSchema {
  return Object.fromEntries(Object.entries({ description, example, deprecated }).filter(([, it]) => it !== undefined));
}

/** Keeps what `@ApiProperty` and `@ApiSchema` said, where classwire's decorators say nothing. */
function withProse(schema: JsonSchema, nests: JsonSchema | undefined): JsonSchema {
  if (nests === undefined || schema.properties === undefined) return schema;
  const properties = Object.entries(schema.properties as Schemas).map(([key, own]) => {
    const prose = proseOf((nests.properties as Schemas | undefined)?.[key]);
    // OpenAPI 3.0 ignores whatever stands beside a reference.
    return [key, Object.keys(prose).length === 0 ? own : { ...prose, ...(own.$ref ? { allOf: [own] } : own) }];
  });
  return { ...proseOf(nests), ...schema, properties: Object.fromEntries(properties) };
}
