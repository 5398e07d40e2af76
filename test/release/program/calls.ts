// The calls that are made with each case. They take the library as an argument, since it may be another copy than the
// one that decorated the classes.
import type { Options, Serializer } from 'classwire';
import type { Case, Cases } from './case';
import { picture } from './picture';

/** Loads an entry point of one copy of the package. */
export type Library = (entryPoint: string) => any;

export interface Setting extends Case {
  readonly title: string;
  readonly serializer: Serializer;
  readonly options: Options;
}

/** Each case in each of its views, as JSON and as XML. */
export function settingsOf(cases: Cases, library: Library, engine: string): Setting[] {
  const formats = { JSON: undefined, XML: library('classwire/xml').xml() };
  return Object.entries(cases).flatMap(([name, found]) => {
    const plugins = found.hasPlugins
      ? [
          library('classwire/class-validator').classValidator(),
          library('classwire/class-transformer').classTransformer(),
        ]
      : [];
    const serializer = new (library('classwire').Serializer)({ engine, plugins, types: found.types });
    return [undefined, ...(found.views ?? [])].flatMap((view) =>
      Object.entries(formats).map(([formatName, format]) => ({
        ...found,
        title: [name, formatName, ...(view ? [JSON.stringify(view).replaceAll('"', '')] : [])].join(', '),
        serializer,
        options: { ...found.options, ...view, format },
      })),
    );
  });
}

/** A document as it is written, and the value that it opens as. */
export function documentOf({ serializer, type, value, options }: Setting) {
  const text = serializer.serialize(value(), { ...options, type });
  return { text, opened: picture(serializer.deserialize(text, type, options)) };
}

/** What a call gives, or how it fails. Messages may be reworded, so they are left out. */
function outcomeOf(call: () => unknown): string {
  try {
    return picture(call());
  } catch (error: any) {
    const issues = error.issues?.map(({ path, code }) => `${path.join('.')} ${code}`);
    const isClasswires = /^(Definition|Deserialization|Options|Serialization)Error$/.test(error.name);
    return `throws ${error.name}: ${isClasswires ? (issues ?? error.path ?? '') : error.stack}`;
  }
}

const isObject = (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** The document with each key in turn alone, absent, null and of a wrong kind. */
function variationsOf(plain: any): unknown[] {
  if (!isObject(plain)) return [plain, null, [[true]]];
  return Object.keys(plain).flatMap((key) => {
    const { [key]: value, ...others } = plain;
    return [{ [key]: value }, others, { ...plain, [key]: null }, { ...plain, [key]: [[true]] }];
  });
}

function callsOf(setting: Setting): Record<string, () => unknown> {
  const { serializer, type, value, options, inputs = [] } = setting;
  const typed = { ...options, type };
  const calls: Record<string, () => unknown> = {
    document: () => documentOf(setting),
    bytes: () => new TextDecoder().decode(serializer.serializeToBytes(value(), typed)),
    codec: () => {
      const codec = serializer.codec(type, options);
      return codec.deserialize(codec.serializeToBytes(value()));
    },
  };
  if (options.format) return calls;

  const plain = () => serializer.toPlain(value(), typed);
  Object.assign(calls, {
    plain,
    'without nulls': () => serializer.serialize(value(), { ...typed, nulls: 'omit' }),
    'wrong value': () => serializer.serialize(Symbol.iterator, typed),
    coerced: () => serializer.fromPlain(plain(), type, { ...options, coerce: true }),
    'input schema': () => serializer.jsonSchema(type, { ...options, direction: 'deserialize' }),
    'output schema': () => serializer.jsonSchema(type, { ...options, direction: 'serialize', target: 'openapi-3.0' }),
  });
  const isModel = typeof type === 'function' && isObject(plain());
  if (isModel) calls['by value'] = () => serializer.serialize({ data: [value()] }, options);
  if (isModel && !options.version && !options.cycles) {
    calls.row = () => serializer.serialize({ ...value() }, { ...typed, coerce: true });
  }
  for (const input of [...variationsOf(plain()), ...inputs]) {
    const text = JSON.stringify(input);
    calls[`read ${text}`] = () => serializer.deserialize(text, type, options);
    if (!isModel) continue;
    calls[`patch ${text}`] = () => serializer.deserialize(text, type, { ...options, into: value() });
    calls[`partial ${text}`] = () => serializer.deserialize(text, type, { ...options, partial: true });
  }
  return calls;
}

/** The outcome of every call, by its title. */
export function outcomesOf(setting: Setting): [string, string][] {
  let calls: [string, () => unknown][] = [];
  const start = outcomeOf(() => (calls = Object.entries(callsOf(setting))).length);
  return [
    [`${setting.title}: calls`, start],
    ...calls.map(([name, call]): [string, string] => [`${setting.title}: ${name}`, outcomeOf(call)]),
  ];
}
