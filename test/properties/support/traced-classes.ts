// Random classes that log every call into them, and the rules of the view, stated apart from the source.
import fc from 'fast-check';
import { defineModel, t } from 'classwire';

export interface FieldSketch {
  readonly groups?: { serialize?: string[]; deserialize?: string[] };
  readonly since?: number;
  readonly until?: number;
  readonly mark?: 'readOnly' | 'writeOnly' | 'exclude' | 'conditional';
  readonly home: 'parameter' | 'property' | 'accessor';
  readonly child?: { readonly sketch: Sketch; readonly as: 'one' | 'list' | 'merge' };
}

export interface Sketch {
  readonly fields: readonly FieldSketch[];
  /** An inline record takes the keys that no field claims. */
  readonly hasRest: boolean;
}

export interface View {
  readonly version?: number;
  readonly groups?: string[];
  /** Conditional fields are excluded when this is true. */
  readonly context: boolean;
}

const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });
const groups = (minLength: number) => maybe(fc.subarray(['Default', 'list', 'admin'], { minLength }));

export function sketches(depth = 2): fc.Arbitrary<Sketch> {
  const child = () => fc.record({ sketch: sketches(depth - 1), as: fc.constantFrom('one', 'list', 'merge') });
  const field: fc.Arbitrary<FieldSketch> = fc.record({
    groups: maybe(fc.record({ serialize: groups(1).map((some) => some ?? ['Default']), deserialize: groups(1) })),
    since: fc.constantFrom(undefined, undefined, 2, 9),
    until: fc.constantFrom(undefined, undefined, 9, 10),
    mark: maybe(fc.constantFrom('readOnly', 'writeOnly', 'exclude', 'conditional')),
    home: fc.constantFrom('parameter', 'property', 'accessor'),
    child: depth === 0 ? fc.constant(undefined) : maybe(child()),
  });
  return fc.record({ fields: fc.array(field, { minLength: 1, maxLength: 5 }), hasRest: fc.boolean() });
}

export const views: fc.Arbitrary<View> = fc.record({
  version: maybe(fc.constantFrom(1, 2, 9, 10, 11)),
  groups: groups(0),
  context: fc.boolean(),
});

/** The oracle. */
export function isInView(field: FieldSketch, view: View, direction: 'serialize' | 'deserialize'): boolean {
  const { since = 0, until = Infinity, mark } = field;
  if (mark === 'exclude' || mark === (direction === 'serialize' ? 'writeOnly' : 'readOnly')) return false;
  if (mark === 'conditional' && view.context) return false;
  if (view.version !== undefined && (view.version < since || view.version > until)) return false;
  const active = view.groups?.length === 0 ? ['Default'] : view.groups;
  return active === undefined || (field.groups?.[direction] ?? ['Default']).some((group) => active.includes(group));
}

/** Field `n` is the property `pn`, with the key `keyn` and the alias `aliasn`. The text `boom` makes its code throw. */
export function classOf({ fields, hasRest }: Sketch, log: string[], name = 'Root'): any {
  const at = (home: FieldSketch['home']) =>
    fields.flatMap((field, index) => (field.home === home ? [`p${index}`] : []));
  const parameters = at('parameter');
  const note = (event: string, value?: unknown) => {
    log.push(`${name} ${event}`);
    if (value === 'boom') throw new Error('boom');
    return value;
  };
  const source = `return class ${name} {
    constructor(${parameters.map((p) => `${p} = undefined`)}) {
      note('constructor', ${parameters[0]});
      ${parameters.map((p) => `this.${p} = ${p};`).join('')}
    }
    ${at('accessor')
      .map((p) => `get ${p}() { return this._${p} } set ${p}(value) { this._${p} = value; note('set ${p}') }`)
      .join('\n')}
    static preDeserialize(plain) { note('preDeserialize'); return plain }
    postDeserialize() { note('postDeserialize') }
    preSerialize() { note('preSerialize') }
    postSerialize() { note('postSerialize') }
  }`;
  const cls = new Function('note', source)(note);
  const hooks = ['preDeserialize', 'postDeserialize', 'preSerialize', 'postSerialize'];
  defineModel(cls, { hooks: Object.fromEntries(hooks.map((hook) => [hook, hook])) });
  if (hasRest)
    defineModel(cls, { fields: { rest: { type: () => t.record(t.unknown), inline: true, optional: true } } });

  cls.children = fields.map(({ groups, since, until, mark, home, child }, index) => {
    const property = `p${index}`;
    const inner = child && classOf(child.sketch, log, `${name}_${index}`);
    const transform = (value: unknown) => note(`transform ${property}`, value);
    const condition = { serialize: (_: unknown, context: any) => context, deserialize: (context: any) => context };
    const field = {
      type: () => (child?.as === 'list' ? [inner] : (inner ?? String)),
      name: `key${index}`,
      aliases: [`alias${index}`],
      optional: true,
      merge: child?.as === 'merge',
      parameter: home === 'parameter' ? parameters.indexOf(property) : undefined,
      transform:
        index % 2 === 1 && child?.as !== 'merge' ? { serialize: transform, deserialize: transform } : undefined,
      ...(mark === 'conditional' ? { exclude: condition } : mark && { [mark]: true }),
    };
    defineModel(cls, { fields: { [property]: { ...field, groups, since, until } } });
    return inner;
  });
  return cls;
}

const shaped = (child: FieldSketch['child'], make: () => unknown) => (child?.as === 'list' ? [make(), make()] : make());

/** An instance that holds `text` in every field, in view or not. */
export function instanceOf(sketch: Sketch, cls: any, text: string): any {
  const instance = new cls();
  sketch.fields.forEach(({ child }, index) => {
    instance[`p${index}`] = shaped(child, () => (child ? instanceOf(child.sketch, cls.children[index], text) : text));
  });
  if (sketch.hasRest) instance.rest = { extra: text };
  return instance;
}

/** A document with every field that `wanted` picks. Each scalar is what `next` gives. */
export function documentOf(
  sketch: Sketch,
  prefix: string,
  next: () => unknown,
  wanted = (_: FieldSketch) => true,
): any {
  const entries = sketch.fields.flatMap((field, index) => {
    const make = () => (field.child ? documentOf(field.child.sketch, prefix, next, wanted) : next());
    return wanted(field) ? [[`${prefix}${index}`, shaped(field.child, make)]] : [];
  });
  return Object.fromEntries(sketch.hasRest ? [...entries, ['extra', next()]] : entries);
}
