import { DefinitionError, defineModel, Field, Serializable, Type, WriteOnly } from 'classwire';
import { errorOf, issuesOf, onBothEngines } from '../support/engines';

/** The class that JavaScript ends with, exactly as it is written here, with a string field on each listed parameter. */
function classFrom(source: string, parameters = [0]): any {
  const last = source.lastIndexOf('\n---\n');
  const decorate = (cls: any, ...indexes: number[]) => {
    indexes.forEach((index) => Type(() => String)(cls, undefined, index));
    return cls;
  };
  const body = `${source.slice(0, Math.max(last, 0))}; return (${source.slice(last < 0 ? 0 : last + 5)})`;
  return decorate(new Function('decorate', body)(decorate), ...parameters);
}

const after = (preamble: string, source: string) => `${preamble}\n---\n${source}`;
const PARENT = 'const P = decorate(class { constructor(a) { this.name = a } }, 0)';
const PLAIN_PARENT = 'class P { constructor(a, b) { this.name = b } }';
const DEFINE = 'const d = (o, k, v) => { o[k] = v }';
const MAP = 'const w = new WeakMap(), get = (o, m) => m.get(o), set = (o, m, v) => m.set(o, v)';

onBothEngines((serializer) => {
  const keysOf = (cls: any) =>
    Object.keys(serializer.jsonSchema(cls, { direction: 'deserialize' }).properties as object);
  const requiredOf = (cls: any) => serializer.jsonSchema(cls, { direction: 'deserialize' }).required ?? [];

  describe('a decorated parameter', () => {
    it.each([
      ['an assignment', 'class { constructor(t) { this.name = t } }'],
      ['an assignment, whatever its own name is', 'class { constructor(title) { this.name = title } }'],
      ['an index', 'class { constructor(t) { this["name"] = t } }'],
      ['a sequence', 'class{constructor(t){this.a=1,this.name=t,this.b=2}}'],
      ['a condition', 'class{constructor(t){if(this.name=t,!t)throw Error("}")}}'],
      ['a branch', 'class{constructor(t){t?this.name=t:this.empty=!0}}'],
      ['brackets', 'class{constructor(t){this.name=(0,t)}}'],
      ['lines without semicolons', 'class {\n n = 0\n constructor(t) {\n this.n++\n this.name = t\n this.n++ } }'],
      ['a quoted constructor', 'class { "constructor"(t) { this.name = t } }'],
      [
        'comments',
        'class { /* constructor(x) {} */ constructor(/* a, */ t /* ) */) { // this.x = t\n this.name = t } }',
      ],
      ['text that looks like code', 'class { constructor(t) { this.a = "this.b = t"; /[}]/.test(t); this.name = t } }'],
      ['a template', 'class { constructor(t) { this.label = `${t}}${`${t}`}`; this.name = t } }'],
      ['a default with commas', 'class { constructor(t = ["a", ")"].join(","), u) { this.name = t } }'],
      [
        'a class among its members',
        'class { static A = class { constructor(t) { this.x = t } }; constructor(t) { this.name = t } }',
      ],
      [
        'a static method of that name',
        'class { constructor(t) { this.name = t } static constructor(t) { this.x = t } }',
      ],
      [
        'a class in its heritage',
        'class extends (class { constructor(t) { this.x = t } }) { constructor(t) { super(); this.name = t } }',
      ],
      ['a nested function', 'class { constructor(t) { this.name = t; this.f = function (t) { this.x = t } } }'],
      ['an arrow function', 'class { constructor(t) { this.name = t; this.f = (t) => this.x = t } }'],
      ['a loop that reuses its name', 'class{constructor(t){for(const t of[1])this.last=t;this.name=t}}'],
      ['a block that reuses its name', 'class{constructor(t){{let t=1;this.one=t}this.name=t}}'],
      ['a catch that reuses its name', 'class{constructor(t){try{}catch(t){this.error=t}this.name=t}}'],
      ['a value derived from it', 'class{constructor(t){this.name=t,this.size=t.length}}'],
      ['a lowered field', after(DEFINE, 'class { constructor(t) { d(this, "name", t) } }')],
      ['a lowered field in backticks', after(DEFINE, 'class{constructor(t){d(this,`name`,t)}}')],
      [
        'a descriptor',
        'class { constructor(t) { Object.defineProperty(this, "name", { enumerable: true, value: t }) } }',
      ],
      ['an escaped name', 'class { constructor(t) { this.n\\u0061me = t } }'],
      ['an underscore and a getter', 'class { constructor(t) { this._name = t } get name() { return this._name } }'],
      ['a renamed private field', 'class { #e; constructor(t) { this.#e = t } get name() { return this.#e } }'],
      [
        'a lowered private field',
        after(MAP, 'class { constructor(t) { set(this, w, t) } get name() { return get(this, w) } }'),
      ],
      ['a function', 'function (t) { this.name = t }'],
      ['a decorated parent', after(PARENT, 'class extends P { constructor(t) { super(t) } }')],
      ['an undecorated parent', after(PLAIN_PARENT, 'class extends P { constructor(t) { super(1, t) } }')],
      ['a grandparent', after(PLAIN_PARENT, 'class extends (class extends P {}) { constructor(t) { super(1, t) } }')],
      ['its own name, when it is changed first', 'class { constructor(name) { this.name = name.trim() } }'],
      ['its own name, when it is stored twice', 'class { constructor(name) { this.first = this.name = name } }'],
      [
        'its own name, when it is stored out of sight',
        'class { constructor(name) { Object.assign(this, ...[{ name }]) } }',
      ],
      ['Object.assign', 'class { constructor(name) { Object.assign(this, { name }) } }'],
      ['a minified Object.assign', 'class { constructor(t, e) { Object.assign(this, e, { ...e, name: t }) } }'],
    ])('finds its property through %s', (_, source) => {
      const cls = classFrom(source);
      expect(keysOf(cls)).toEqual(['name']);
      expect(serializer.serialize(serializer.deserialize({ name: 'ada' }, cls))).toBe('{"name":"ada"}');
    });

    it.each([
      ['is changed first and has a short name', 'class { constructor(t) { this.name = t.trim() } }'],
      ['is changed and stored under another name', 'class { constructor(name) { this.slug = name.trim() } }'],
      ['is stored twice', 'class { constructor(t) { this.a = t; this.b = t } }'],
      ['is stored twice, once under its one letter', 'class { constructor(r) { this.r = this.g = r } }'],
      ['is stored in either of two branches', 'class { constructor(t) { t ? this.a = t : this.b = t } }'],
      [
        'is kept whole, but not by its namesake',
        'class { constructor(name) { this.name = name.trim(); this.raw = name } }',
      ],
      ['only helps to make its one-letter namesake', 'class { constructor(x, t) { this.x = t + x } }'],
      [
        'is stored here and by its parent',
        after(PARENT, 'class extends P { constructor(t) { super(t); this.own = t } }'),
      ],
      [
        'goes to different places in `super`',
        after(PLAIN_PARENT, 'class extends P { constructor(t) { t ? super(t, 1) : super(1, t) } }'),
      ],
      ['follows a spread in `super`', after(PLAIN_PARENT, 'class extends P { constructor(t) { super(...[], t) } }')],
      ['is not stored and has a short name', 'class { constructor(t) {} }'],
      ['may have been numbered by a bundler', 'class { constructor(name2) { keep(this, { name: name2 }) } }'],
      ['is stored only in a private field', 'class { #e; constructor(t) { this.#e = t } }'],
      ['is stored under a computed key', 'class { constructor(t, k) { this[k] = t } }'],
      ['is stored on another object', 'class { constructor(t) { this.inner = {}; this.inner.name = t } }'],
      ['is only shadowed by what is stored', 'class { constructor(t) { for (const t of [1]) this.name = t } }'],
      ['is destructured', 'class { constructor({ name }) { this.name = name } }'],
      ['is a rest parameter', 'class { constructor(...names) { this.names = names } }'],
    ])('is a DefinitionError if it %s', (_, source) => {
      const error = errorOf(() => serializer.deserialize({ name: 'ada' }, classFrom(source)));
      expect(error).toBeInstanceOf(DefinitionError);
      expect(error.message).toMatch(/constructor parameter 1 .* @Field\(\{ property/);
    });

    it('is a DefinitionError if the runtime shows no source', () => {
      const cls = classFrom('Object.assign(function (name) { this.name = name }.bind(), { prototype: {} })');
      expect(errorOf(() => serializer.deserialize({ name: 'ada' }, cls))).toBeInstanceOf(DefinitionError);
    });

    it('takes the property that it states', () => {
      const cls = classFrom('class { constructor(t) { this.name = t.trim() } }');
      Field({ property: 'name' })(cls, undefined, 0);
      expect(serializer.deserialize({ name: ' ada ' }, cls)).toEqual({ name: 'ada' });
    });

    it('keeps its own name if it is write-only and never stored whole', () => {
      const cls = classFrom('class { constructor(password) { this.size = password.length } }');
      WriteOnly()(cls, undefined, 0);
      expect(serializer.deserialize({ password: 'abc' }, cls)).toEqual({ size: 3 });
    });
  });

  describe("a subclass takes its parent's parameter", () => {
    const named =
      'const P = decorate(class { constructor(a, b) { this.kind = a; this.name = b; this.got = [b] } }, 0, 1)';

    it.each([
      ['with no constructor', 'class extends P {}'],
      ['through a rest parameter', 'class extends P { constructor(...e) { super(...e) } }'],
      ['through arguments', 'class extends P { constructor() { super(...arguments) } }'],
      ['after one that it names', 'class extends P { constructor(t, ...e) { super(t, ...e) } }'],
      ['after one that it supplies', 'class extends P { constructor(...e) { super("x", ...e) } }'],
      ['in another order', 'class extends P { constructor(t, e) { super(e, t) } }'],
    ])('%s', (_, source) => {
      const made = serializer.deserialize({ kind: 'k', name: 'ada' }, classFrom(after(named, source), []));
      expect(made).toEqual({ kind: 'k', name: 'ada', got: ['ada'] });
    });
  });

  describe('a parameter may be absent', () => {
    it.each([
      ['with a default', 'class { constructor(t = "x") { this.name = t } }'],
      [
        "with its parent's default",
        after('class P { constructor(a = "x") { this.name = a } }', 'class extends P { constructor(t) { super(t) } }'),
      ],
      ['with a default as tsc writes it for ES5', 'function (t) { if (t === void 0) { t = "x"; } this.name = t; }'],
      ['with that default minified', 'function(t){void 0===t&&(t="x"),this.name=t}'],
      [
        'with a default as SWC writes it for ES5',
        'function(){var t=arguments.length>0&&void 0!==arguments[0]?arguments[0]:"x";this.name=t}',
      ],
    ])('%s', (_, source) => {
      expect(serializer.deserialize({}, classFrom(source))).toEqual({ name: 'x' });
      expect(requiredOf(classFrom(source))).toEqual([]);
    });
  });

  describe('a property of a class that cannot be sampled', () => {
    function withProperty(source: string): any {
      const cls = classFrom(source, []);
      defineModel(cls, { fields: { size: { type: () => Number } } });
      return cls;
    }

    it.each([
      ['an initializer', 'class { size = 1; constructor(t) {} }'],
      ['an assignment', 'class { constructor(t) { this.size = 1 } }'],
      ['a default parameter', 'class { constructor(t = 1) { this.size = t } }'],
      ['a default in a pattern', 'class { constructor({ size: t = 1 } = {}) { this.size = t } }'],
      [
        'a value with a key named as a parameter',
        'class { constructor(t) { this.size = Object.keys({ t: 0 }).length } }',
      ],
      ['a value with a variable named as a parameter', 'class { constructor(t) { this.size = [1].find((t) => t) } }'],
      [
        'a private field behind its getter',
        'class { #e = 1; constructor(t) {} get size() { return this.#e } set size(t) {} }',
      ],
    ])('has a default from %s', (_, source) => {
      expect(requiredOf(withProperty(source))).toEqual([]);
      expect((serializer.deserialize({}, withProperty(source)) as any).size).toBe(1);
    });

    it.each([
      ['a bare declaration', 'class { size; constructor(t) {} }'],
      ['a static namesake', 'class { static size = 1; constructor(t) {} }'],
      ['a parameter', 'class { constructor(t) { this.size = t } }'],
      ['a pattern', 'class { constructor({ size: t } = {}) { this.size = t } }'],
      ['a part of a default parameter', 'class { constructor(t = {}) { this.size = t.size } }'],
      ['a variable made from a parameter', 'class { constructor(t) { const e = t; this.size = e } }'],
      [
        "another getter's private field",
        'class { #e; #t = 1; constructor(t) {} get size() { return this.#e } set size(t) {} }',
      ],
    ])('has no default from %s', (_, source) => {
      expect(requiredOf(withProperty(source))).toEqual(['size']);
      expect(issuesOf(() => serializer.deserialize({}, withProperty(source)))).toEqual(['size required']);
    });

    it('keeps a default that a method gives it', () => {
      const cls = withProperty('class { constructor(t) { this.reset() } reset() { this.size = 1 } }');
      expect(serializer.deserialize({}, cls)).toEqual({ size: 1 });
    });

    it('is required before a factory runs', () => {
      const cls = withProperty('class { constructor({ size }) { this.size = size } }');
      const made: unknown[] = [];
      Serializable({ create: (values) => (made.push(values), new cls(values)) })(cls);
      expect(issuesOf(() => serializer.deserialize({}, cls))).toEqual(['size required']);
      expect(made).toEqual([]);
    });
  });
});
