// Runs the property tests for longer, with a new seed. Arguments go to jest: `npm run fuzz -- -t date`.
// FUZZ_SEED repeats a run, and FUZZ_FACTOR multiplies the number of runs that `npm test` makes.
import { spawnSync } from 'node:child_process';
import { randomInt } from 'node:crypto';

const { FUZZ_SEED = String(randomInt(2 ** 31)), FUZZ_FACTOR = '50' } = process.env;
if (!/^-?\d+$/.test(FUZZ_SEED) || !(Number(FUZZ_FACTOR) > 0 && Number.isFinite(Number(FUZZ_FACTOR)))) {
  console.error('FUZZ_SEED must be a whole number, and FUZZ_FACTOR a positive number.');
  process.exit(2);
}
console.log(`FUZZ_SEED=${FUZZ_SEED} FUZZ_FACTOR=${FUZZ_FACTOR} npm run fuzz`);

const jest = ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning', 'node_modules/jest/bin/jest.js'];
const settings = ['--roots=test/properties', `--testTimeout=${24 * 60 * 60 * 1000}`];
const { status } = spawnSync(process.execPath, [...jest, ...settings, ...process.argv.slice(2)], {
  stdio: 'inherit',
  env: { ...process.env, FUZZ_SEED, FUZZ_FACTOR },
});
process.exit(status ?? 1);
