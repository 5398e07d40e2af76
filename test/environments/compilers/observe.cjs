// Builds the fixture with each toolchain that standard input lists, and prints what each build does on each engine.
const { readFileSync } = require('node:fs');
const { createRequire } = require('node:module');
const { join } = require('node:path');
const { compile } = require('./compile.cjs');

const { project, toolchains, engines, copy = 'classwire' } = JSON.parse(readFileSync(0, 'utf8'));
const { Serializer } = createRequire(join(project, 'package.json'))(copy);

const builds = toolchains.map((toolchain) => {
  const file = compile(project, toolchain);
  try {
    return { file, observed: engines.map((engine) => require(file).observe(new Serializer({ engine }))) };
  } catch (error) {
    return { file, failure: error.stack, observed: [] };
  }
});
console.log(JSON.stringify(builds));
