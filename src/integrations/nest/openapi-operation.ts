// Rewrites one operation of a Swagger document to say what classwire really takes and sends.
import { RequestMethod } from '@nestjs/common';
import { HTTP_CODE_METADATA, METHOD_METADATA } from '@nestjs/common/constants';
import type { JsonSchema } from '../../converter/converter';
import type { TypeRef } from '../../converter/wire-type';
import { isClass } from '../../support/reflection';
import type { Api } from '../shared/http/api';
import { PROBLEM_TYPE } from '../shared/http/problem';
import type { NodeRequest } from '../shared/node/incoming';
import type { ServedRoute } from './interceptor';
import { PROBLEM_REFERENCE, proseOf, type Components } from './openapi-components';
import type { Input, Route } from './routes';

type Content = Record<string, { schema?: JsonSchema }>;
type Parameter = JsonSchema & { name: string; in: string };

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

/** What `@ApiResponse` was given, by status. */
type DeclaredResponses = Record<string, { type?: unknown; isArray?: boolean }>;

export function describeOperation(operation: Operation, { route, versions }: ServedRoute, setting: Setting): void {
  if (route.response === 'own' && route.inputs.length === 0) return;
  const bodies = route.inputs.filter(({ source }) => source === 'body');
  if (bodies.length > 0) describeBody(operation, bodies, setting);
  for (const input of route.inputs) if (input.source !== 'body') describeParameters(operation, input, route, setting);
  if (route.response === 'value') describeResponses(operation, route, setting);

  const { api, version } = setting;
  const header = versions.header ?? (versions.isNeutral && !api.options.version ? api.versionHeader : undefined);
  if (version !== undefined && header !== undefined) {
    const schema = { type: 'string', enum: [version], default: version };
    setParameter(operation, { name: header, in: 'header', required: true, schema });
  }
  if (version !== undefined || route.inputs.length > 0) {
    const content = { [PROBLEM_TYPE]: { schema: PROBLEM_REFERENCE } };
    operation.responses[400] ??= { description: 'The request is not valid.', content };
  }
}

/** The schema describes JSON. Other formats are listed without one, and examples that were given stay. */
function contentWith(schema: JsonSchema, given: Content | undefined, { api }: Setting): Content {
  const [json, ...others] = api.formats.map(({ mediaType }) => mediaType);
  const types = Object.entries(given ?? { [json]: {} });
  return {
    ...Object.fromEntries(types.map(([type, media]) => [type, { ...media, schema }])),
    ...Object.fromEntries(others.map((type) => [type, given?.[type] ?? {}])),
  };
}

function describeBody(operation: Operation, bodies: readonly Input[], setting: Setting): void {
  // Only the application knows which files an upload holds.
  if (operation.requestBody?.content['multipart/form-data'] !== undefined) return;
  const schemaOf = ({ type, options }: Input): JsonSchema => setting.components.schemaOf(type, 'deserialize', options);
  const whole = bodies.find(({ key }) => key === undefined);
  const schema = whole
    ? schemaOf(whole)
    : { type: 'object', properties: Object.fromEntries(bodies.map((input) => [input.key, schemaOf(input)])) };
  const content = contentWith(schema, operation.requestBody?.content, setting);
  operation.requestBody = { required: true, ...operation.requestBody, content };
}

function describeParameters(operation: Operation, input: Input, route: Route, { api, components }: Setting): void {
  const { source, key, type, isScalar } = input;
  if (isScalar) return;
  const place = source === 'param' ? 'path' : 'query';
  const schema = components.schemaOf(type, 'deserialize', {});

  // Nest has listed the class's properties, under their own names and whether in view or not.
  const listed = operation.parameters ?? [];
  const members = isClass(type) ? api.state.models.modelOf(type, 'deserialize').fields : [];
  const isListed = ({ name, in: where }: Parameter): boolean =>
    where === 'query' &&
    members.some(({ member }) => member === name) &&
    !route.inputs.some((each) => each.key === name);
  operation.parameters = listed.filter((parameter) => !isListed(parameter));

  if (key !== undefined) return setParameter(operation, { name: key, in: place, style: 'deepObject', schema });
  const { properties = {}, required = [] } = components.resolve(schema) as {
    properties?: Record<string, JsonSchema>;
    required?: string[];
  };
  for (const [name, own] of Object.entries(properties)) {
    const prose = { ...proseOf(listed.find((each) => each.name === name && each.in === place)), ...proseOf(own) };
    const isRequired = place === 'path' || required.includes(name);
    setParameter(operation, { name, in: place, ...prose, required: isRequired, schema: own });
  }
}

function setParameter(operation: Operation, parameter: Parameter): void {
  const others = operation.parameters?.filter((each) => each.name !== parameter.name || each.in !== parameter.in);
  operation.parameters = [...(others ?? []), parameter];
}

function describeResponses(operation: Operation, route: Route, setting: Setting): void {
  const { type: returned, ...options } = route.output;
  const types = new Map<string, TypeRef>();
  const declared: DeclaredResponses = Reflect.getMetadata('swagger/apiResponse', route.handler) ?? {};
  for (const [status, { type, isArray }] of Object.entries(declared)) {
    // Errors are thrown, not returned, so classwire does not write them.
    if (Number(status) >= 400 || !isClass(type) || !setting.api.state.models.isDecorated(type, 'serialize')) continue;
    types.set(status, isArray ? [type] : type);
  }
  const isPost = route.nearest(METHOD_METADATA) === RequestMethod.POST;
  if (returned !== undefined) types.set(String(route.nearest(HTTP_CODE_METADATA) ?? (isPost ? 201 : 200)), returned);

  for (const [status, type] of types) {
    const response = (operation.responses[status] ??= { description: '' });
    response.content = contentWith(setting.components.schemaOf(type, 'serialize', options), response.content, setting);
  }
}
