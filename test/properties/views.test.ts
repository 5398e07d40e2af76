// Properties of random classes with groups, versions, exclusion, constructors, setters and hooks.
import fc from 'fast-check';
import type { Options } from 'classwire';
import { runs } from './support/runs';
import { outcomeOf, picture, serializers } from './support/outcomes';
import {
  classOf,
  documentOf,
  instanceOf,
  isInView,
  sketches,
  views,
  type Sketch,
  type View,
} from './support/traced-classes';

const prefixes = fc.constantFrom('key', 'alias');
const modes = fc.constantFrom('whole', 'partial', 'into');
const optionsFor = (mode: string, view: View, into: unknown) =>
  ({ ...view, ...(mode === 'into' ? { into } : { partial: mode === 'partial' }) }) as Options;

/** The fields of an instance, as plain data. */
function stateOf({ fields, hasRest }: Sketch, instance: any): unknown {
  const values = fields.map(({ child }, index) => {
    const value = instance[`p${index}`];
    if (child === undefined || value === undefined) return value;
    return child.as === 'list' ? value.map((item) => stateOf(child.sketch, item)) : stateOf(child.sketch, value);
  });
  return { values, rest: hasRest ? instance.rest : undefined };
}

/** The state after a document that says `sent` for every field was read, over the state `old`. */
function expectedState({ fields, hasRest }: Sketch, view: View, old?: any): unknown {
  const values = fields.map((field, index) => {
    if (!isInView(field, view, 'deserialize')) return old?.values[index];
    if (field.child === undefined) return 'sent';
    const { sketch, as } = field.child;
    const state = expectedState(sketch, view, as === 'merge' ? old?.values[index] : undefined);
    return as === 'list' ? [state, state] : state;
  });
  return { values, rest: hasRest && hasDefault(view) ? { extra: 'sent' } : old?.rest };
}

const hasDefault = (view: View) => isInView({ home: 'property' }, view, 'serialize');

test('exactly the fields in view are written', () =>
  fc.assert(
    fc.property(sketches(), views, (sketch, view) => {
      const cls = classOf(sketch, []);
      const instance = instanceOf(sketch, cls, 'held');
      const whole = documentOf(
        sketch,
        'key',
        () => 'held',
        (field) => isInView(field, view, 'serialize'),
      );
      const expected = JSON.parse(JSON.stringify(whole), (key, value) =>
        key !== 'extra' || hasDefault(view) ? value : undefined,
      );
      for (const serializer of serializers) {
        expect(serializer.toPlain(instance, view)).toEqual(expected);
        expect(serializer.toPlain({ data: new Set([instance]) }, view)).toEqual({ data: [expected] });
        expect(JSON.parse(Buffer.from(serializer.codec(cls, view).serializeToBytes(instance)).toString())).toEqual(
          expected,
        );
      }
    }),
    runs(80),
  ));

test('exactly the fields in view are set, under any name, also by a patch and in a partial', () =>
  fc.assert(
    fc.property(sketches(), views, prefixes, modes, (sketch, view, prefix, mode) => {
      const cls = classOf(sketch, []);
      for (const serializer of serializers) {
        const target = instanceOf(sketch, cls, 'held');
        const expected = expectedState(sketch, view, mode === 'into' ? stateOf(sketch, target) : undefined);
        const result = serializer.fromPlain(
          documentOf(sketch, prefix, () => 'sent'),
          cls,
          optionsFor(mode, view, target),
        );
        expect(stateOf(sketch, result)).toEqual(expected);
      }
    }),
    runs(120),
  ));

/** Mostly good values, with some of another type and some that make the class's own code throw. */
const scalars = fc.array(fc.constantFrom<unknown>('a', 'b', 'c', 'd', 'e', undefined, 'boom', 7), { minLength: 1 });
const inTurn =
  (values: unknown[], turn = 0) =>
  () =>
    values[turn++ % values.length];

test('both engines call constructors, setters, transforms and hooks in one order, on bad input too', () =>
  fc.assert(
    fc.property(sketches(), views, prefixes, modes, scalars, (sketch, view, prefix, mode, values) => {
      const log: string[] = [];
      const cls = classOf(sketch, log);
      const document = documentOf(sketch, prefix, inTurn(values));
      const [generated, interpreted] = serializers.map((serializer) => {
        const target = instanceOf(sketch, cls, 'held');
        const other = instanceOf(sketch, cls, values[0] as string);
        // A class may be constructed once to learn its defaults, which is no part of a call.
        serializer.codec(cls, view).jsonSchema({ direction: 'deserialize' });
        log.length = 0;
        const read = outcomeOf(() => serializer.fromPlain(document, cls, optionsFor(mode, view, target)));
        const written = [target, other].flatMap((instance) => [
          outcomeOf(() => serializer.serialize(instance, view)),
          outcomeOf(() => serializer.serializeToBytes(instance, view)),
        ]);
        return { read, written, log: [...log] };
      });
      expect(generated).toEqual(interpreted);
    }),
    runs(80),
  ));

test('a patch that a check, a transform or a constructor refuses changes neither its target nor its input', () =>
  fc.assert(
    fc.property(sketches(), views, scalars, (sketch, view, values) => {
      const cls = classOf(sketch, []);
      const patch = documentOf(sketch, 'key', inTurn(values));
      for (const serializer of serializers) {
        const into = instanceOf(sketch, cls, 'held');
        const before = [picture(into), picture(patch)];
        const { ok } = serializer.tryDeserialize(patch, cls, { ...view, into });
        expect([ok ? before[0] : picture(into), picture(patch)]).toEqual(before);
      }
    }),
    runs(100),
  ));
