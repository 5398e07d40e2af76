// Makes the Swagger document of one version: Nest finds the routes, and classwire describes what they carry.
import type { INestApplication } from '@nestjs/common';
import type { Unchecked } from '../../converter/context';
import type { JsonSchema } from '../../converter/converter';
import type { VersionName } from '../../decorators/settings';
import { OptionsError } from '../../errors/errors';
import { isPlainObject, mapValues, type PlainObject } from '../../support/kinds';
import type { Class } from '../../support/reflection';
import { compareVersions, parseVersion } from '../../text/version';
import { Application } from './application';
import { Components } from './openapi-components';
import { classesNamedBy, NestModels } from './openapi-models';
import { describeOperation, type Operation } from './openapi-operation';
import { asOpenApi31, type OpenApiDialect } from './openapi-parts';
import type { Schemas } from './openapi-refs';
import { MARK, withMarks } from './openapi-scan';
import { swagger } from './peers';

/**
 * The options of `createOpenApiDocument`. Any option that is not listed here goes on to `SwaggerModule.createDocument`.
 *
 * @example
 * const options: OpenApiOptions = { version: '2.0', groups: ['admin'], include: [UsersModule] };
 */
export interface OpenApiOptions {
  /** The API version to describe. The default is the serializer's `version`, or else the last of its `versions`. */
  readonly version?: VersionName;
  /**
   * The groups of the requests to describe: `['admin']` shows what an admin's request sees. They are added to each
   * route's own groups. By default, none are added.
   */
  readonly groups?: readonly string[] | '*';
  /**
   * Names each schema as Nest does, so that a generated client keeps its types: `CreateUser`, not `CreateUserInput`. If
   * `User` is both read and written, and the two schemas differ, the output is `User` and the input is still
   * `UserInput`. Default `false`.
   */
  readonly keepSchemaNames?: boolean;
  readonly [swaggerOption: string]: unknown;
}

/** What is added to the document that `DocumentBuilder` starts. */
interface Paths {
  paths: Record<string, Unchecked>;
}

/** The parts of a document that are changed here. */
interface Document extends Paths {
  openapi: string;
  info: object;
  webhooks?: Paths['paths'];
  components?: { schemas?: Schemas };
}

/**
 * Returns the OpenAPI document of one API version, with schemas from classwire's decorators. Call it instead of
 * `SwaggerModule.createDocument`, in an application that has `ClasswireModule`.
 *
 * @example
 * SwaggerModule.setup('docs/v2', app, createOpenApiDocument(app, new DocumentBuilder().build(), { version: '2.0' }));
 */
export function createOpenApiDocument<Config extends { readonly info: object }>(
  app: INestApplication,
  config: Config,
  { version: asked, groups, keepSchemaNames = false, ...swaggerOptions }: OpenApiOptions = {},
): Config & Paths {
  const { SwaggerModule } = swagger() ?? {};
  if (SwaggerModule === undefined) throw new OptionsError('createOpenApiDocument needs @nestjs/swagger. Install it.');
  const application = app.get(Application, { strict: false });
  const { api } = application;
  const name = asked ?? api.state.options.version ?? api.state.versions?.at(-1)?.text;
  const version = name === undefined ? undefined : api.state.versionOf(name);

  const isWanted = (other: string): boolean => {
    const parsed = parseVersion(other);
    return version === undefined || (parsed !== undefined && compareVersions(parsed, version) === 0);
  };
  const all = application.routes();
  const routes = all.filter(({ versions }) => versions.isNeutral || versions.names.some(isWanted));
  const create = (start: object, more?: object): Document => {
    const created = SwaggerModule.createDocument(app, start as never, { ...swaggerOptions, ...more }) as Document;
    return dialectOf(created) === 'openapi-3.0' ? created : upgraded(created);
  };
  const { scanned, named } = withMarks(all, routes, () => ({
    scanned: create(config),
    named: [
      ...routes.flatMap(({ route }) => classesNamedBy(route)),
      ...((swaggerOptions.extraModels ?? []) as Class[]),
    ],
  }));
  const { components: { schemas = {}, ...shared } = {}, ...rest } = scanned;
  const document = { ...rest, components: shared };

  const describe = (cls: Class): Schemas => {
    try {
      const start = { openapi: document.openapi, info: document.info };
      return create(start, { include: [class NoModule {}], extraModels: [cls] }).components?.schemas ?? {};
    } catch {
      // Swagger fails on a circle of classes without thunks. Its own document did not need this class.
      return {};
    }
  };
  const options = { dialect: dialectOf(document), version: version?.text, groups, keepSchemaNames };
  const components = new Components(api.state, new NestModels({ ...schemas }, named, describe), options, document);

  for (const [path, item] of Object.entries(document.paths)) {
    for (const [operations, method] of operationsIn(item)) {
      const served = routes[takeMark(operations[method])];
      if (served === undefined) continue;
      const inPath = served.versions.inPath(path);
      if (inPath !== undefined && !isWanted(inPath)) delete operations[method];
      else if (!served.route.isSkipped) {
        const inHeader = inPath === undefined ? (served.versions.names.find(isWanted) ?? version?.text) : undefined;
        describeOperation(operations[method], served, { api, components, version: inHeader });
      }
    }
    if (operationsIn(item).length === 0) delete document.paths[path];
  }
  // A webhook is a request that the application sends, so classwire has no part in it.
  for (const [operations, method] of Object.values(document.webhooks ?? {}).flatMap(operationsIn))
    takeMark(operations[method]);

  const [finished, needed] = components.finish(document);
  const info = { ...finished.info, ...(version !== undefined && { version: version.text }) };
  return { ...finished, info, components: { ...finished.components, schemas: needed } } as unknown as Config & Paths;
}

const dialectOf = ({ openapi }: Pick<Document, 'openapi'>): OpenApiDialect =>
  openapi.startsWith('3.0') ? 'openapi-3.0' : 'openapi-3.1';

/** Each operation of a path, as its holder and its key. OpenAPI 3.2 keeps the rarer methods apart. */
function operationsIn(item: Unchecked): [Record<string, Operation>, string][] {
  return Object.keys(item).flatMap((key) => (key === 'additionalOperations' ? operationsIn(item[key]) : [[item, key]]));
}

function takeMark(operation: Operation): number {
  const mark = operation[MARK] as number;
  delete operation[MARK];
  return mark;
}

/** A document, or a part of one, with its schemas as 3.1 spells them. */
function upgraded<Part>(part: Part): Part {
  if (Array.isArray(part)) return part.map(upgraded) as Part;
  if (!isPlainObject(part)) return part;
  return mapValues(part, (value, key) => {
    if (!isPlainObject(value) || /^examples?$/.test(key)) return Array.isArray(value) ? upgraded(value) : value;
    if (key === 'schemas') return mapValues(value as PlainObject, (each) => asOpenApi31(each as JsonSchema));
    return key === 'schema' ? asOpenApi31(value) : upgraded(value);
  }) as Part;
}
