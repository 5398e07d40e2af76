// No hidden field goes out and no protected one is set, however the features are combined.
import fc from 'fast-check';
import { runs } from '../support/runs';
import { scenarios } from './arbitraries';
import { reportOf, type Trial, trialsOf } from './trial';

test('no marker of a hidden field is written, and no protected field changes, in any version, format or engine', () => {
  let [made, answered] = [0, 0];
  const property = fc.property(scenarios, (scenario) => {
    const trials = trialsOf(scenario);
    const failed = trials.find(({ faults }) => faults.length > 0);
    if (failed !== undefined) throw new Error(reportOf(scenario, failed));
    made += trials.length;
    answered += trials.filter(({ result }) => result !== undefined).length;
  });
  fc.assert(property, runs(120));
  // A serializer that refused every call would leak nothing.
  expect(answered / made).toBeGreaterThan(0.6);
});

test('a call gives the same after the same call in other views as it does by itself', () => {
  const views = ([undefined, '1', '2'] as const).flatMap((version) =>
    [['Default'], ['Default', 'admin'], ['admin']].map((groups) => ({ version, groups, override: undefined })),
  );
  const orders = fc.shuffledSubarray(views, { minLength: 4, maxLength: 4 });
  const property = fc.property(scenarios, orders, (given, order) => {
    const calls = order.map((view) => ({ ...given.calls[0], ...view }));
    const together = trialsOf({ ...given, calls });
    for (const call of calls.slice(1)) {
      // A migration may read the clock.
      const outcomesIn = (trials: Trial[]) =>
        trials
          .filter((trial) => trial.call === call)
          .map(({ result, faults }) => [result?.replace(/@\d+/g, ''), faults]);
      expect(outcomesIn(together)).toEqual(outcomesIn(trialsOf({ ...given, calls: [call] })));
    }
  });
  fc.assert(property, runs(40));
});
