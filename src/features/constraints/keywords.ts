// Narrows a schema by the keywords of a constraint.
import type { JsonSchema } from '../../converter/converter';

/** Of two bounds the tighter one stays. Any other keyword that is there already is said again beside it. */
export function addKeywords(schema: JsonSchema, keywords: JsonSchema): JsonSchema {
  const result = { ...schema };
  for (const [keyword, value] of Object.entries(keywords)) {
    const known = result[keyword];
    // JSON has no word for an infinite bound, or for one that was left out.
    if (/^(min|max)/.test(keyword) && !Number.isFinite(value)) continue;
    if (known === undefined) result[keyword] = value;
    else if (/min/i.test(keyword)) result[keyword] = Math.max(known as number, value as number);
    else if (/max/i.test(keyword)) result[keyword] = Math.min(known as number, value as number);
    else if (known !== value) result.allOf = [...((result.allOf as JsonSchema[]) ?? []), { [keyword]: value }];
  }
  return result;
}
