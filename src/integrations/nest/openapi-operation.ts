// Rewrites one operation of a Swagger document to say what classwire really takes and sends.
import { RequestMethod } from '@nestjs/common';
import { HTTP_CODE_METADATA, METHOD_METADATA } from '@nestjs/common/constants';
import type { JsonSchema } from '../../converter/converter';
import { isClass } from '../../support/reflection';
import type { Api } from '../shared/http/api';
import { PROBLEM_TYPE } from '../shared/http/problem';
import type { NodeRequest } from '../shared/node/incoming';
import { hasOwnDecorators } from '../shared/plugins/members';
import type { ServedRoute } from './route-table';
import { PROBLEM_REFERENCE, type Components } from './openapi-components';
import { describeParameters, withParameter, type Parameter } from './openapi-parameters';
import { OWN_PREFIX, refsIn } from './openapi-refs';
import type { Input, Route } from './routes';

type Content = Record<string, { schema?: JsonSchema }>;

export interface Operation {
  parameters?: Parameter[];
  requestBody?: { required?: boolean; content: Content };
  responses: Record<string, { description: string; content?: Content }>;
  [extension: string]: unknown;
}

export interface Setting {
  readonly api: Api<NodeRequest>;
  readonly components: Components;
  /** The version to name in a header. Undefined if there is none, or if the path names it. */
  readonly version: string | undefined;
}

export function describeOperation(operation: Operation, served: ServedRoute, setting: Setting): void {
  const { route } = served;
  const { api, components, version } = setting;
  if (route.response === 'own' && route.inputs.length === 0) return;
  const bodies = route.inputs.filter(({ source }) => source === 'body');
  if (bodies.length > 0) describeBody(operation, bodies, route, setting);
  for (const input of route.inputs.filter(({ source }) => source !== 'body')) {
    operation.parameters = describeParameters(operation.parameters ?? [], input, route, components, api.state.models);
  }
  if (route.response !== 'own') describeResponses(operation, route, setting);

  const header = versionParameterOf(served, setting);
  if (header !== undefined) operation.parameters = withParameter(operation.parameters ?? [], header);
  // The body with which a drop-in pipe refuses input is the application's own.
  const hasOwnErrors = route.inputs.some(({ dropInPipe }) => dropInPipe !== undefined);
  if (!hasOwnErrors && (version !== undefined || route.inputs.length > 0)) {
    const content = { [PROBLEM_TYPE]: { schema: PROBLEM_REFERENCE } };
    operation.responses[400] ??= { description: 'The request is not valid.', content };
  }
}

/** The header is required where a request without it would be refused, or get another version. */
function versionParameterOf({ versions }: ServedRoute, { api, version }: Setting): Parameter | undefined {
  const name = versions.header ?? (versions.isNeutral && !api.options.version ? api.versionHeader : undefined);
  if (version === undefined || name === undefined) return undefined;
  const { state } = api;
  const usual = state.options.version;
  const isImplied = usual === undefined ? state.versions === undefined : state.versionOf(usual).text === version;
  const schema = { type: 'string', enum: [version], default: version };
  return { name, in: 'header', required: !versions.isNeutral || !isImplied, schema };
}

/** A schema describes JSON. Other formats are listed without one, and examples that were given stay. */
function contentWith(
  schemaFor: (stated: JsonSchema | undefined) => JsonSchema | undefined,
  given: Content | undefined,
  { api }: Setting,
): Content {
  const [json, ...others] = api.formats.map(({ mediaType }) => mediaType);
  const described = Object.entries(given ?? { [json]: {} }).map(([type, media]): [string, Content[string]] => {
    const schema = others.includes(type) && media.schema === undefined ? undefined : schemaFor(media.schema);
    return [type, { ...media, ...(schema && { schema }) }];
  });
  const isOwn = refsIn(described).some((ref) => ref.startsWith(OWN_PREFIX)) || given === undefined;
  const added = isOwn ? others.filter((type) => given?.[type] === undefined) : [];
  return Object.fromEntries([...described, ...added.map((type) => [type, {}])]);
}

function describeBody(operation: Operation, bodies: readonly Input[], route: Route, setting: Setting): void {
  // Only the application knows which files an upload holds.
  if (operation.requestBody?.content['multipart/form-data'] !== undefined) return;
  const { components } = setting;
  const schemaOf = ({ type, options }: Input): JsonSchema => components.schemaOf(type, 'deserialize', options);
  const whole = bodies.find(({ key }) => key === undefined);
  const own = whole
    ? schemaOf(whole)
    : { type: 'object', properties: Object.fromEntries(bodies.map((input) => [input.key, schemaOf(input)])) };

  // Without `@ApiBody`, Nest has only the type of the parameter to go by.
  const parameters: Parameter[] = Reflect.getMetadata('swagger/apiParameters', route.handler) ?? [];
  const isStated = parameters.some((each) => each.in === 'body');
  const types = bodies.flatMap(({ type }): unknown[] => [type].flat());
  const certainty = types.some((type) => !isClass(type) || hasOwnDecorators(type)) ? 'declared' : 'checked';
  const content = contentWith(
    (stated) => (isStated && stated ? components.combine(own, stated, certainty) : own),
    operation.requestBody?.content,
    setting,
  );
  operation.requestBody = { required: true, ...operation.requestBody, content };
}

function describeResponses(operation: Operation, route: Route, setting: Setting): void {
  const { components } = setting;
  const { type, ...options } = route.output;
  const isPost = route.nearest(METHOD_METADATA) === RequestMethod.POST;
  const usual = String(route.nearest(HTTP_CODE_METADATA) ?? (isPost ? 201 : 200));
  const isTyped = type !== undefined && route.response === 'value';
  if (isTyped) operation.responses[usual] ??= { description: '' };

  for (const [status, response] of Object.entries(operation.responses)) {
    const own = isTyped && status === usual ? components.schemaOf(type, 'serialize', options) : undefined;
    // Errors are thrown, not returned, so classwire does not write them.
    if (own === undefined && (/^[45]/.test(status) || response.content === undefined)) continue;
    const schemaFor = (stated: JsonSchema | undefined): JsonSchema | undefined => {
      if (stated === undefined) return own;
      const isWhole = own === undefined || components.encloses(stated, own);
      return isWhole ? components.asWritten(stated, options) : components.combine(own, stated, 'declared');
    };
    response.content = contentWith(schemaFor, response.content, setting);
  }
}
