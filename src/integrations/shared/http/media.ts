// Chooses a format by `Content-Type` and by `Accept`.
import type { Format } from '../../../formats/format';

export interface MediaType {
  /** In lower case, without parameters: `application/json`. */
  readonly name: string;
  readonly parameters: ReadonlyMap<string, string>;
}

export function parseMediaType(header: string): MediaType {
  const [name, ...rest] = header.toLowerCase().split(';');
  const pairs = rest.map((pair): [string, string] => {
    const [key, value = ''] = pair.split('=');
    return [key.trim(), value.trim().replaceAll('"', '')];
  });
  return { name: name.trim(), parameters: new Map(pairs) };
}

const subtypeOf = ({ mediaType }: Format): string => mediaType.slice(mediaType.indexOf('/') + 1);

/** `application/xml` also serves `text/xml` and `application/atom+xml`. */
export function serves(format: Format, name: string): boolean {
  if (name === format.mediaType) return true;
  const subtype = subtypeOf(format);
  return name === `text/${subtype}` || (name.startsWith('application/') && name.endsWith(`+${subtype}`));
}

/** A pattern for the `Content-Type` headers that a format serves. */
export function patternOf(format: Format): RegExp {
  const subtype = subtypeOf(format).replace(/\W/g, '\\$&');
  return new RegExp(`^(?:text/|application/(?:[^;]+\\+)?)${subtype}\\s*(?:;|$)`, 'i');
}

export interface Choice {
  readonly format: Format;
  readonly mediaType: string;
}

/** How closely a range of `Accept` names a format. Zero if it does not. */
function closeness(format: Format, range: string): number {
  if (range === format.mediaType) return 4;
  if (serves(format, range)) return 3;
  if (range === '*/*') return 1;
  return range.endsWith('/*') && format.mediaType.startsWith(range.slice(0, -1)) ? 2 : 0;
}

/** The format that a client likes best. Where it likes none, or several as well, the first is taken. */
export function negotiate(formats: readonly Format[], accept: string | undefined): Choice {
  let best = { format: formats[0], mediaType: formats[0].mediaType, quality: 0, closeness: 0 };
  if (formats.length === 1 || accept === undefined) return best;
  const ranges = accept.split(',').map(parseMediaType);
  for (const format of formats) {
    // The closest range decides, so that `application/xml;q=0, */*` refuses XML.
    const [match] = ranges
      .map(({ name, parameters }) => ({
        name,
        closeness: closeness(format, name),
        quality: Number(parameters.get('q') ?? 1) || 0,
      }))
      .filter((each) => each.closeness > 0)
      .sort((a, b) => b.closeness - a.closeness || b.quality - a.quality);
    if (match === undefined || match.quality <= 0) continue;
    if ((match.quality - best.quality || match.closeness - best.closeness) <= 0) continue;
    // A suffixed type is never echoed: a browser would run application/xhtml+xml as a page.
    const mediaType = match.name === `text/${subtypeOf(format)}` ? match.name : format.mediaType;
    best = { ...match, format, mediaType };
  }
  return best;
}
