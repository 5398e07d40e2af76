// The oracle is the runtime: a class is constructed, to see where each argument goes.
import fc from 'fast-check';
import { DefinitionError, serializer, Type } from 'classwire';
import { runs } from './support/runs';

/** `$` stands for a parameter, and `@` for its property. */
const STORES = [
  'this.@ = $',
  'this["@"] = $',
  "this['@']=($)",
  'if ($) this.@ = $',
  'if (this.@ = $, !$) throw 1',
  '{ this.@ = $ }',
  'try { this.@ = $ } finally {}',
];

/** Code that stores no parameter, though it may seem to. */
const DECOYS = [
  '/* this.decoy = $ */',
  '// this.decoy = $\n',
  '"this.decoy = $ }"',
  "'\\'; this.decoy = $'",
  '`${$} this.decoy = $ ${`}${{ a: 1 }.a}`}`',
  'void /[/}"]this.decoy = $/.test($)',
  "if ($) /[)}']/.test($)",
  '{} /[{"]/.test($)',
  'this.ratio = $.length / 2 / 1',
  'this.count = ($.length) / 2 + "/".length',
  '{ let n = 1; n++ / 2; "/" }',
  'this.same = $ === 1',
  'this.size = $\n.length',
  'this.call = function ($) { this.decoy = $ }',
  'this.arrow = $ => this.decoy = $',
  'this.later = async ({ $ }) => { this.decoy = $ }',
  'this.object = { method($) { this.decoy = $ }, constructor: 1 }',
  'this.inner = class { constructor($) { this.decoy = $ } }',
  '{ const $ = 1; this.one = $ }',
  '{ const [$] = [1]; this.one = $ }',
  '{ let z = 0, $ = 1; this.one = $ }',
  '{ function $() {} this.one = $ }',
  'for (const $ of [1]) this.one = $',
  'try { throw 1 } catch ($) { this.one = $ }',
  '({ this: {} }).this.decoy = $',
];
const MEMBERS = [
  '',
  'static text = "constructor(x) {";',
  'method(a) { this.decoy = a }',
  'static constructor(a) { this.decoy = a }',
  'pattern = /constructor(a){/;',
  '["constructor"](a) { this.decoy = a }',
  'field = { constructor(a) { this.decoy = a } }\n',
  'static { this.decoy = 1 }',
];
const DEFAULTS = ['', ' = ")"', ' = [1, 2].join(`,`)', ' /* , x */', ' = ((x, y) => "")()', ' = /[,)]/.source'];

const programs = fc
  .record({
    names: fc.shuffledSubarray(['a', 'e', '_', 'é', 'of', 'async', 'get', 'second'], { minLength: 1, maxLength: 3 }),
    defaults: fc.array(fc.constantFrom(...DEFAULTS), { minLength: 3, maxLength: 3 }),
    stores: fc.array(fc.constantFrom(...STORES), { minLength: 3, maxLength: 3 }),
    decoys: fc.array(fc.tuple(fc.constantFrom(...DECOYS), fc.nat(2), fc.nat(6)), { maxLength: 4 }),
    member: fc.constantFrom(...MEMBERS),
    gap: fc.constantFrom(';', ';\n', ' ;\r\n\t'),
  })
  .map(({ names, defaults, stores, decoys, member, gap }) => {
    const fill = (code: string, index: number) =>
      code
        .replace(/\$(?!\{\$|\{`|\{\{)/g, names[index % names.length])
        .replace('@', ['first', 'second', 'third'][index]);
    const statements = names.map((_, index) => fill(stores[index], index));
    for (const [decoy, index, at] of decoys) statements.splice(at, 0, fill(decoy, index));
    const parameters = names.map((name, index) => name + defaults[index]);
    return {
      count: names.length,
      source: `class { ${member} constructor(${parameters}) { ${statements.join(gap)} } }`,
    };
  });

test('each parameter finds the property that the constructor really stores it in, or is a DefinitionError', () => {
  const tally = { found: 0, doubted: 0 };
  fc.assert(
    fc.property(programs, ({ count, source }) => {
      const cls = new Function(`return ${source}`)();
      const values = Array.from({ length: count }, (_, index) => `argument ${index}`);
      const stored = Object.entries(new cls(...values)).filter(([, value]) => values.includes(value as string));
      values.forEach((_, index) => Type(() => String)(cls, undefined, index));
      try {
        const instance = serializer.fromPlain(Object.fromEntries(stored), cls, { unknownKeys: 'reject' });
        expect(Object.entries(serializer.toPlain(instance, { type: cls }) as object)).toEqual(stored);
        tally.found++;
      } catch (error) {
        if (!(error instanceof DefinitionError)) throw error;
        tally.doubted++;
      }
    }),
    runs(300),
  );
  expect(tally.found).toBeGreaterThan(3 * tally.doubted);
});
