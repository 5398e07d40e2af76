// Makes the Swagger document of one version: Nest finds the routes, and classwire describes what they carry.
import type { INestApplication } from '@nestjs/common';
import type { Unchecked } from '../../converter/context';
import type { VersionName } from '../../decorators/settings';
import { OptionsError } from '../../errors/errors';
import { isClass, type Class } from '../../support/reflection';
import { compareVersions, parseVersion } from '../../text/version';
import { hasOwnDecorators } from '../shared/plugins/members';
import { Application } from './application';
import type { ServedRoute } from './interceptor';
import { Components } from './openapi-components';
import { describeOperation, type Operation } from './openapi-operation';
import { swagger } from './peers';
import { swaggerPropertiesOf } from './swagger-properties';

/**
 * The view that a document describes. Other options go on to `SwaggerModule.createDocument`.
 *
 * @example
 * const options: OpenApiOptions = { version: '2.0', groups: ['admin'], include: [UsersModule] };
 */
export interface OpenApiOptions {
  /** By default, the serializer's own, or else the last one that it publishes. */
  readonly version?: VersionName;
  /** The groups of the reader's requests. By default, none. */
  readonly groups?: readonly string[] | '*';
  readonly [swaggerOption: string]: unknown;
}

/** What is added to the document that `DocumentBuilder` starts. */
interface Paths {
  paths: Record<string, Unchecked>;
}

const MARK = 'x-classwire-route';
const EXTENSIONS = 'swagger/apiExtension';
const EXCLUDED_CONTROLLER = 'swagger/apiExcludeController';
const EXCLUDED_ENDPOINT = 'swagger/apiExcludeEndpoint';

/**
 * The OpenAPI document of one version, in place of `SwaggerModule.createDocument`.
 *
 * @example
 * SwaggerModule.setup('docs/v2', app, createOpenApiDocument(app, new DocumentBuilder().build(), { version: '2.0' }));
 */
export function createOpenApiDocument<Config extends { readonly info: object }>(
  app: INestApplication,
  config: Config,
  { version: asked, groups, ...swaggerOptions }: OpenApiOptions = {},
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
  const start = config as unknown as Parameters<typeof SwaggerModule.createDocument>[1];
  const given = (swaggerOptions.extraModels ?? []) as Class[];
  const borrowed = documentedResults(routes).filter((cls) => !given.includes(cls));
  const scanning = { ...swaggerOptions, extraModels: [...given, ...borrowed] };
  const document = withMarks(all, routes, () => SwaggerModule.createDocument(app, start, scanning));

  const components = new Components(document, api.state, version?.text, groups, borrowed);
  for (const [path, item] of Object.entries(document.paths as Record<string, Record<string, Operation>>)) {
    for (const [method, operation] of Object.entries(item)) {
      const served = routes[operation[MARK] as number];
      delete operation[MARK];
      if (served === undefined) continue;
      const inPath = served.versions.inPath(path);
      if (inPath !== undefined && !isWanted(inPath)) delete item[method];
      else if (!served.route.isSkipped) {
        const named = served.versions.names.find(isWanted) ?? version?.text;
        describeOperation(operation, served, { api, components, version: inPath === undefined ? named : undefined });
      }
    }
    if (Object.keys(item).length === 0) delete document.paths[path];
  }
  components.finish();
  if (version !== undefined) document.info = { ...document.info, version: version.text };
  return document as unknown as Config & Paths;
}

/** The classes of `@Returns` that only `@ApiProperty` describes. Nest would not come across them. */
function documentedResults(routes: readonly ServedRoute[]): Class[] {
  const classes = routes.flatMap(({ route }): unknown[] => [route.output.type].flat()).filter(isClass);
  const isDocumented = (cls: Class): boolean =>
    '_OPENAPI_METADATA_FACTORY' in cls || swaggerPropertiesOf(cls).length > 0;
  return classes.filter((cls) => !hasOwnDecorators(cls) && isDocumented(cls));
}

/**
 * For as long as Swagger scans, marks each wanted handler with its place in `routes`, and hides the others: under
 * versioning by header, they would overwrite the wanted ones.
 */
function withMarks<Result>(all: readonly ServedRoute[], routes: readonly ServedRoute[], scan: () => Result): Result {
  const changes = new Map<object, [key: string, value: unknown]>();
  for (const { route } of all) {
    const { controller, handler } = route;
    const index = routes.findIndex((each) => each.route.handler === handler);
    const extensions: object | undefined = Reflect.getMetadata(EXTENSIONS, handler);
    changes.set(
      handler,
      index < 0 ? [EXCLUDED_ENDPOINT, { disable: true }] : [EXTENSIONS, { ...extensions, [MARK]: index }],
    );
    // Controllers of two versions may inherit one handler, and one of them may inherit this mark from the other.
    const isWanted = routes.some((each) => each.route.controller === controller);
    const own: unknown = Reflect.getMetadata(EXCLUDED_CONTROLLER, controller);
    changes.set(controller, [EXCLUDED_CONTROLLER, isWanted ? (own ?? [false]) : [true]]);
  }

  const earlier = [...changes].map(([holder, [key]]) => ({ holder, key, value: Reflect.getOwnMetadata(key, holder) }));
  changes.forEach(([key, value], holder) => Reflect.defineMetadata(key, value, holder));
  try {
    return scan();
  } finally {
    for (const { holder, key, value } of earlier) {
      if (value === undefined) Reflect.deleteMetadata(key, holder);
      else Reflect.defineMetadata(key, value, holder);
    }
  }
}
