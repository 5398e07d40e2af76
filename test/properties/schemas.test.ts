import fc from 'fast-check';
import { Serializer } from 'classwire';
import { checkContract, contractOf, diffVersions } from 'classwire/contract';
import { TARGETS, validatorOf } from '../support/ajv';
import { ENGINES } from '../support/engines';
import { randomClasses } from './support/classes';
import { randomDamage } from './support/damage';
import { runs } from './support/runs';
import { randomViews, VERSIONS } from './support/views';

const RUNS = { ...runs(150), endOnFailure: true };

const engines = fc.constantFrom(...ENGINES);
const sample = <Value>(values: fc.Arbitrary<Value>, seed: number, numRuns = 4) => fc.sample(values, { seed, numRuns });

/** The manual lists this alphabet among what `deserialize` alone accepts. */
function withBase64ForUrls(schema) {
  return JSON.parse(JSON.stringify(schema).replaceAll('^[A-Za-z0-9+/]*=', '^([A-Za-z0-9+/]*|[A-Za-z0-9_-]*)='));
}

describe('for random classes and views', () => {
  it('Ajv accepts all that serialize writes', () => {
    const targets = fc.constantFrom(...TARGETS);
    const property = fc.property(
      randomClasses(),
      randomViews,
      targets,
      engines,
      fc.nat(),
      (type, view, target, engine, seed) => {
        const serializer = new Serializer({ engine });
        const accepts = validatorOf(serializer.jsonSchema(type.ref, { ...view, target }), target);
        const written = sample(type.values, seed).map((value) =>
          serializer.serialize(value, { ...view, type: type.ref }),
        );
        expect(written.filter((text) => !accepts(JSON.parse(text)))).toEqual([]);
      },
    );
    fc.assert(property, RUNS);
  });

  it('Ajv and deserialize agree on which inputs are valid', () => {
    const verdicts: boolean[] = [];
    const [classes, targets] = [randomClasses({ describable: true }), fc.constantFrom(TARGETS[0], TARGETS[1])];
    const property = fc.property(
      classes,
      randomViews,
      targets,
      engines,
      fc.nat(),
      (type, view, target, engine, seed) => {
        const serializer = new Serializer({ engine });
        const accepts = validatorOf(
          withBase64ForUrls(serializer.jsonSchema(type.ref, { ...view, target, direction: 'deserialize' })),
          target,
        );
        const written = sample(type.values, seed).map((value) =>
          serializer.toPlain(value, { ...view, type: type.ref }),
        );
        const damaged = sample(randomDamage, seed, 40).map((damage, index) => damage(written[index % written.length]));
        for (const text of [...written, ...damaged].map((input) => JSON.stringify(input))) {
          const { ok } = serializer.tryDeserialize(text, type.ref, view);
          if (accepts(JSON.parse(text)) !== ok) throw new Error(`Only ${ok ? 'deserialize' : 'Ajv'} accepts ${text}`);
          verdicts.push(ok);
        }
      },
    );
    fc.assert(property, RUNS);
    const accepted = verdicts.filter((ok) => ok).length / verdicts.length;
    expect(Math.min(accepted, 1 - accepted)).toBeGreaterThan(0.2);
  });

  it('a contract holds against itself', () => {
    const property = fc.property(randomClasses({}, 1), ({ ref }) => {
      const api = { Root: ref, serializer: new Serializer({ versions: VERSIONS.slice(0, 2) }) };
      expect(checkContract(api, JSON.parse(JSON.stringify(contractOf(api))))).toEqual([]);
    });
    fc.assert(property, { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 4) });
  });

  it('a diff with nothing breaking means that old requests still pass, and that new responses fit the old schema', () => {
    const serializer = new Serializer();
    const versions = fc.shuffledSubarray(VERSIONS, { minLength: 2, maxLength: 2 });
    const property = fc.property(randomClasses({}, 1), versions, fc.nat(), ({ ref, values }, [from, to], seed) => {
      const broken = diffVersions({ Root: ref }, from, to).flatMap(({ side, breaking }) => (breaking ? [side] : []));
      const fitsOld = validatorOf(serializer.jsonSchema(ref, { version: from }));
      for (const value of sample(values, seed)) {
        const [old, now] = [from, to].map((version) => serializer.serialize(value, { version, type: ref }));
        const [wasRead, isRead] = [from, to].map((version) => serializer.tryDeserialize(old, ref, { version }).ok);
        if (wasRead && !isRead) expect(broken).toContain('request');
        if (!fitsOld(JSON.parse(now))) expect(broken).toContain('response');
      }
    });
    fc.assert(property, RUNS);
  });
});
