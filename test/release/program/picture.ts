/** All of a value as one line: its classes, its own properties, and which of its objects are one and the same. */
export function picture(value: any, seen: unknown[] = []): string {
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value !== 'object' || value === null) return String(JSON.stringify(value));
  if (seen.includes(value)) return `#${seen.indexOf(value)}`;
  seen.push(value);

  const name = value.constructor?.name;
  if (typeof value.toJSON === 'function') return `${name}(${JSON.stringify(value)})`;
  if (Symbol.iterator in value) return `${name}[${[...value].map((item) => picture(item, seen)).join(', ')}]`;
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  const properties = keys.sort().map((key) => `${key}: ${picture(value[key], seen)}`);
  return `${name}{${properties.join(', ')}}`;
}
