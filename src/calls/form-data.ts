// Query strings and forms as plain data.
import { builtinNameOf, setKey, type PlainObject } from '../support/kinds';

const LIST_SUFFIX = '[]';

/** A query string or a form becomes an object, in which a repeated key, or one that ends in `[]`, holds a list. */
export function asData(input: unknown): unknown {
  if (typeof (input as Partial<URLSearchParams> | null | undefined)?.getAll !== 'function') return input;
  if (builtinNameOf(input) !== 'URLSearchParams' && builtinNameOf(input) !== 'FormData') return input;
  const data: PlainObject = {};
  for (const [name, value] of input as Iterable<[string, unknown]>) {
    const key = name.endsWith(LIST_SUFFIX) ? name.slice(0, -LIST_SUFFIX.length) : name;
    const known = Object.hasOwn(data, key) ? data[key] : undefined;
    if (Array.isArray(known)) known.push(value);
    else setKey(data, key, known !== undefined ? [known, value] : key === name ? value : [value]);
  }
  return data;
}

/** Most query parsers leave `key[]` as it is. As `URLSearchParams`, `asData` takes it for a list. */
export function withLists(query: object): object {
  if (!Object.keys(query).some((key) => key.endsWith(LIST_SUFFIX))) return query;
  const pairs = Object.entries(query).flatMap(([key, value]) => [value].flat().map((item) => [key, item]));
  return new URLSearchParams(pairs as [string, string][]);
}
