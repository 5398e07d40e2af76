// Draws scenarios. Every choice is drawn by itself and the simplest comes first, so that a failure shrinks well.
import fc from 'fast-check';
import { RULES, type Call, type Layer, type Leaf, type Model, type Rule, type Scenario } from './scenario';
import { settle } from './settle';

const oneOf = fc.constantFrom;
/** True about once in `times`. */
const onceIn = (times: number) => fc.noBias(fc.nat(times - 1)).map((drawn) => drawn === times - 1);
const maybe = <Value>(times: number, value: fc.Arbitrary<Value>) =>
  fc.tuple(onceIn(times), value).map(([isThere, drawn]) => (isThere ? drawn : undefined));
const mostly = <Value>(usual: Value, times: number, ...others: Value[]) =>
  maybe(times, oneOf(...others)).map((drawn) => drawn ?? usual);

const rule = oneOf(...(Object.keys(RULES) as Rule[]));

const leaf: fc.Arbitrary<Leaf> = fc.record({
  name: fc.constant(''),
  declaredBy: mostly<Leaf['declaredBy']>('classwire', 4, 'nothing', 'transformer', 'validator'),
  storage: mostly<Leaf['storage']>(
    'property',
    3,
    'parameter',
    'maskingGetter',
    'withholdingGetter',
    'maskingAccessors',
    'maskedParameter',
    'hashedParameter',
    'fixedParameter',
    'timed',
  ),
  rule: maybe(2, rule),
  restated: maybe(4, rule),
  constraint: maybe(5, oneOf('content', 'presence')),
  sentAs: maybe(5, oneOf('key', 'alias')),
  isOmitted: onceIn(3),
});

const layer: fc.Arbitrary<Layer> = fc.record({
  name: fc.constant(''),
  hasPolicyNone: onceIn(6),
  leaves: fc.array(leaf, { maxLength: 3 }),
  hasRecord: onceIn(6),
});

const migration = fc.record({
  forgets: mostly(
    'nothing' as const,
    2,
    ...(['rules', 'subclass', 'inlined', 'plugin', 'constraints', 'state', 'open'] as any[]),
  ),
  spreads: onceIn(3),
  flattens: onceIn(2),
  renames: onceIn(2),
});

function model(depth: number): fc.Arbitrary<Model> {
  const link = () =>
    fc.record({
      name: fc.constant(''),
      holder: oneOf('one', 'inline', 'merge', 'inline', 'list', 'record'),
      rule: maybe(
        5,
        oneOf('readOnly', 'writeOnly', 'exclude', 'admin', 'since2', 'hiddenByContext', 'lockedByContext'),
      ),
      target: model(depth + 1),
    });
  const kind = oneOf('extends', 'partial', 'pick', 'omit', 'intersection');
  return fc.record({
    parents: maybe(3, fc.record({ kind, layers: fc.tuple(layer, layer) })),
    own: layer,
    links: depth === 2 ? fc.constant([]) : fc.array(link(), { maxLength: 2 - depth }),
    subclass: maybe(2 + depth, fc.record({ use: oneOf('declared', 'tagged', 'instance'), layer })),
    migration: maybe(2 + 3 * depth, migration),
  });
}

const view = {
  version: oneOf(undefined, '1', '1', '2'),
  groups: oneOf<Call['groups'][]>(
    ['Default'],
    ['Default'],
    ['Default', 'admin'],
    ['Default', 'admin'],
    ['admin'],
    '*',
    undefined,
  ),
  override: maybe(
    3,
    fc.record({ groups: oneOf<string[][]>(['Default'], ['Default', 'admin']), names: oneOf('both', 'current', 'old') }),
  ),
};

const call: fc.Arbitrary<Call> = fc.oneof(
  fc.record({ action: oneOf('write'), source: oneOf('instance', 'typedInstance', 'row', 'coercedRow'), ...view }),
  fc.record({
    action: oneOf('read'),
    mode: oneOf('whole', 'into', 'whole', 'into', 'partial'),
    isSpoiled: onceIn(4),
    ...view,
  }),
);

export const scenarios: fc.Arbitrary<Scenario> = fc
  .noBias(
    fc.record({ hasPlugins: fc.boolean(), root: model(0), calls: fc.array(call, { minLength: 1, maxLength: 10 }) }),
  )
  .map(settle);
