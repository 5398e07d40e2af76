// One document with the schemas of all that a module exports.
import { CALL_RULES, checkOptions, type Options } from '../calls/options';
import type { JsonSchema } from '../converter/converter';
import { FRAMES, SchemaDefinitions } from '../schema/document';
import { asName } from '../schema/names';
import { isClass } from '../support/reflection';
import { BOOLEAN, type Rules } from '../support/rules';
import { CheckedApi, judgeMistakes, SKIP_RULES, type ApiModule, type SkipOptions } from './api';
import { DIRECTIONS, SIDES, sorted } from './contract';

/**
 * The options of `schemaDocument`.
 *
 * @example
 * const options: DocumentOptions = { version: '1.0', groups: ['Default', 'admin'], openapi: true };
 */
export interface DocumentOptions extends Pick<Options, 'version' | 'groups'>, SkipOptions {
  /** Returns an OpenAPI 3.1 document with `components.schemas`, instead of a JSON Schema with `$defs`. */
  readonly openapi?: boolean | undefined;
}

const RULES: Rules<DocumentOptions> = {
  ...SKIP_RULES,
  version: CALL_RULES.version,
  groups: CALL_RULES.groups,
  openapi: BOOLEAN,
};

/**
 * Returns one document with the schemas of a module's classes, as `classwire schema` prints it. Each class gets two
 * definitions: `Order` for responses, and `OrderInput` for requests.
 *
 * @example
 * const { components } = schemaDocument(api, { version: '1.0', openapi: true });
 */
export function schemaDocument(module: ApiModule, options: DocumentOptions = {}): JsonSchema {
  checkOptions(options, RULES);
  const { version, groups, openapi } = options;
  const api = new CheckedApi(module);
  const view = api.plan({ version, groups });
  judgeMistakes(view, [], options);

  const { uri, section } = FRAMES['draft-2020-12'];
  const names = api.state.newSchemaNames({ version, groups });
  const schemaDefinitions = openapi
    ? new SchemaDefinitions(names, 'openapi-3.1', '#/components/schemas/')
    : new SchemaDefinitions(names, 'draft-2020-12', `#/${section}/`);
  // A class names its own definition. Any other type goes by its export, where that name is free.
  const others = SIDES.flatMap((side) =>
    [...view[side].roots].flatMap(([name, root]) => {
      const schema = schemaDefinitions.add(root, DIRECTIONS[side]);
      return isClass(api.types[name]) ? [] : [[asName(side === 'request' ? `${name}Input` : name), schema] as const];
    }),
  );
  const schemas = sorted(new Map([...others, ...schemaDefinitions.definitions]));
  if (!openapi) return { $schema: uri, [section]: schemas };
  const served = version ?? api.state.options.version;
  const info = { title: 'API', version: served === undefined ? 'unversioned' : api.state.versionOf(served).text };
  return { openapi: '3.1.0', info, components: { schemas } };
}
