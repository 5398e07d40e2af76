// One request for a JSON Schema.
import type { JsonSchema } from '../converter/converter';
import { standaloneSchema } from '../schema/document';
import { OBJECT } from '../support/rules';
import { checkOptions, SCHEMA_RULES, type SchemaOptions } from './options';
import type { SerializerState } from './serializer-state';

export function schemaOf(state: SerializerState, type: unknown, options: SchemaOptions<unknown>): JsonSchema {
  if (!OBJECT.accepts(options)) checkOptions(options, SCHEMA_RULES);
  const { direction = 'serialize', target = 'draft-2020-12', ...view } = options;
  checkOptions({ direction, target }, SCHEMA_RULES);
  const root = state.resolve(view)[direction].of(type);
  return standaloneSchema(root, direction, target, state.schemaNames);
}
