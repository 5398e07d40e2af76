// No hidden field goes out and no protected one is set, however the features are combined.
import fc from 'fast-check';
import { runs } from '../support/runs';
import { scenarios } from './arbitraries';
import { reportOf, trialsOf } from './trial';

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
