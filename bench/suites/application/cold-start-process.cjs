// One cold start, for cold-start.mjs. Prints its milliseconds, without those that Node needs to start.
const text = require('node:fs').readFileSync(0, 'utf8');

const start = performance.now();
const { jobs } = require(process.argv[2]);
const written = jobs.serialize()(jobs.deserialize()(text));
const elapsed = performance.now() - start;

require('node:assert').strictEqual(JSON.parse(written).number, JSON.parse(text).number);
console.log(elapsed);
