// Finds what one OpenAPI document says and another does not, however each spells null and names its schemas.
import { isDeepStrictEqual } from 'node:util';

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null;
const isNull = (schema: any): boolean => schema.type === 'null' || isDeepStrictEqual(schema.enum, [null]);

/** One object for a schema with its references, its `allOf` and its choice of null. */
function flattened(node: any, document: any): any {
  if (Array.isArray(node)) return node;
  const { $ref, allOf = [], ...rest } = node;
  const parts = [...($ref ? [document.components.schemas[$ref.split('/').at(-1)]] : []), ...allOf];
  if (rest.anyOf?.length === 2 && isNull(rest.anyOf[1])) {
    parts.push(rest.anyOf[0]);
    Object.assign(rest, { nullable: true, anyOf: undefined });
  }
  if (Array.isArray(rest.type)) Object.assign(rest, { nullable: true, type: rest.type[0] });
  if (rest.exclusiveMinimum === true) Object.assign(rest, { exclusiveMinimum: rest.minimum, minimum: undefined });
  if (rest.enum) rest.enum = rest.enum.filter((value: unknown) => value !== null);
  const said = Object.entries(rest).filter(([, value]) => value !== undefined);
  return Object.assign({}, ...parts.map((part) => flattened(part, document)), Object.fromEntries(said));
}

/** The paths of the statements that are lost. One in a schema is listed once, under the name of that schema. */
export function lostStatements(before: any, after: any): string[] {
  const lost = new Set<string>();
  const seen = new Set<string>();

  function compare(old: any, now: any, path: string, key: string): void {
    if (!isObject(old) || !isObject(now)) {
      if (old !== now && !(key === 'type' && old === 'number' && now === 'integer')) lost.add(path);
    } else if (key === 'required') {
      for (const name of old) if (!now.includes(name)) lost.add(`${path}.${name}`);
    } else if (key === 'parameters') {
      old.forEach((each: any, index: number) => compare(each, now[index], `${path}.${each.name}`, ''));
    } else if (key === 'enum') {
      if (!isDeepStrictEqual(old, now)) lost.add(path);
    } else if (old.$ref === undefined || !seen.has(`${old.$ref} ${now.$ref}`)) {
      if (old.$ref !== undefined) seen.add(`${old.$ref} ${now.$ref}`);
      const [said, kept] = key === 'properties' ? [old, now] : [flattened(old, before), flattened(now, after)];
      const place = old.$ref?.split('/').at(-1) ?? path;
      const isWrapped = !old.$ref && (old.allOf?.[0].$ref ?? old.anyOf?.[0].$ref);
      for (const name of Object.keys(said)) {
        const start = isWrapped && ['properties', 'required'].includes(name) ? isWrapped.split('/').at(-1) : place;
        const step = `${start}.${name} ${JSON.stringify(kept[name])}`;
        if (isWrapped && seen.has(step)) continue;
        seen.add(step);
        compare(said[name], kept[name], name === 'properties' ? start : `${start}.${name}`, name);
      }
    }
  }
  compare(before.paths, after.paths, '', '');
  return [...lost].map((path) => path.replace(/^\./, '')).sort();
}
