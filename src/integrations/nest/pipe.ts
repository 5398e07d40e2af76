// Turns the parameters of a handler into checked values.
import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { asForm } from '../../calls/form-data';
import { ExclusionPolicy } from '../../decorators/class';
import { isPlainObject, type PlainObject } from '../../support/kinds';
import { isClass } from '../../support/reflection';
import { record } from '../../types/record';
import type { Exchange, Origin } from '../shared/http/exchange';
import type { NodeRequest } from '../shared/node/incoming';
import { currentRequestState } from './request-state';
import type { Input } from './routes';

export const inputPipe: PipeTransform = {
  transform(value: unknown, metadata): unknown {
    const state = currentRequestState();
    if (state === undefined) return value;
    const { route, exchange } = state;
    const input = inputFor(metadata);
    if (input?.dropInPipe !== undefined) return value;
    if (input !== undefined) return readInput(value, input, exchange);
    const fieldless = route.fieldless.find((each) => describes(each, metadata));
    if (fieldless !== undefined) return refuseKeys(value, fieldless, exchange);
    const { type, data: key } = metadata;
    return type === 'body' && typeof key === 'string' ? pickUnchecked(value, key, exchange) : value;
  },
};

/** How the module reads a parameter of the current request. Undefined if it does not. */
export function inputFor(metadata: ArgumentMetadata): Input | undefined {
  return currentRequestState()?.route.inputs.find((each) => describes(each, metadata));
}

/** What Nest picks from a request for a parameter. */
export function sentFor({ source, key }: Input, request: object): unknown {
  const whole = Reflect.get(request, source === 'param' ? 'params' : source);
  return key === undefined ? whole : whole?.[key];
}

function describes({ source, key, metatype }: Input, metadata: ArgumentMetadata): boolean {
  return source === metadata.type && key === metadata.data && metatype === metadata.metatype;
}

/** Nest finds nothing under a key where no parser has run. */
function pickUnchecked(value: unknown, key: string, exchange: Exchange<NodeRequest>): unknown {
  return value === undefined && exchange.hasUnparsedJson() ? exchange.bodyKey(key) : value;
}

/** Stands in for a class that has no fields, since such a class cannot be a type. */
const noFields = /* @__PURE__ */ (() => {
  class NoFields {}
  (ExclusionPolicy('all') as (cls: object) => void)(NoFields);
  return NoFields;
})();

/** Under a key, a scalar may stand for a class of another library's, such as an ObjectId. It has no keys to refuse. */
async function refuseKeys(given: unknown, input: Input, exchange: Exchange<NodeRequest>): Promise<unknown> {
  const { source, key } = input;
  const value = source === 'body' && key !== undefined ? await pickUnchecked(given, key, exchange) : given;
  const hasKeys = key === undefined || isPlainObject(value) || Array.isArray(value);
  if (hasKeys) await readInput(value, { ...input, type: noFields }, exchange);
  return value;
}

/** @param value What Nest has picked from the request for the parameter. */
export function readInput(value: unknown, input: Input, exchange: Exchange<NodeRequest>): unknown {
  if (input.source === 'body') return readBody(value, input, exchange);
  const query = input.source === 'query' ? Reflect.get(exchange.request, 'query') : undefined;
  return readBracketed(query, input, 'query', exchange) ?? readFromUrl(value, input, exchange);
}

/** Under a simple parser, Nest finds nothing of `filter[city]=Cork` at the key `filter`. Undefined if no key is such. */
function readBracketed(
  form: unknown,
  { key, type, options }: Input,
  part: Origin['part'],
  exchange: Exchange<NodeRequest>,
): Promise<unknown> | undefined {
  if (key === undefined || !isPlainObject(form)) return undefined;
  const entries = Object.entries(form).filter(([name]) => name === key || name.startsWith(`${key}[`));
  if (entries.every(([name]) => name === key)) return undefined;
  const sent = asForm(Object.fromEntries(entries), 'nested');
  return exchange
    .data(sent, { part }, record(type), { coerce: true, ...options })
    .then((read) => (read as PlainObject)[key]);
}

/** As under ValidationPipe, a class that was sent nothing is read from `{}`. */
async function readBody(value: unknown, input: Input, exchange: Exchange<NodeRequest>): Promise<unknown> {
  const { key, type, options } = input;
  const content = await exchange.content();
  if (key === undefined && (content !== undefined || !isClass(type))) return exchange.body(type, options);
  const bracketed = content?.isForm ? readBracketed(content.data, input, 'body', exchange) : undefined;
  if (bracketed !== undefined) return bracketed;
  const origin: Origin = { part: 'body', path: key === undefined ? [] : [key] };
  const data = content === undefined ? undefined : content.data === undefined ? await exchange.bodyKey(key!) : value;
  return exchange.data(data ?? {}, origin, type, { coerce: content?.isForm, ...options });
}

function readFromUrl(value: unknown, { source, key, type, isScalar }: Input, exchange: Exchange<NodeRequest>): unknown {
  if (isScalar && (value === undefined || (value === '' && type !== String))) return undefined;
  const origin: Origin = { part: source === 'param' ? 'path' : 'query', path: key === undefined ? [] : [key] };
  const data = key === undefined ? asForm({ ...(value as object) }) : (value ?? {});
  return exchange.data(data, origin, type, { coerce: true });
}
