// One measurement of the heap, for heap.mjs. With "bare", it only loads the classes, and their decorators do nothing.
const { strictEqual } = require('node:assert');
const { readFileSync } = require('node:fs');

const library = require.resolve('classwire', { paths: [process.argv[2]] });
const { serializer } = require(library);
const modules = JSON.parse(readFileSync(0, 'utf8'));

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

function costOf(action) {
  const before = heapUsed();
  const start = performance.now();
  modules.forEach(action);
  const milliseconds = performance.now() - start;
  return { megabytes: (heapUsed() - before) / 1e6, milliseconds };
}

const readAndWriteAll = (view) =>
  costOf(({ file, texts }) => {
    for (const [name, text] of Object.entries(texts)) {
      strictEqual(serializer.serialize(serializer.deserialize(text, require(file)[name], view), view), text);
    }
  });

if (process.argv[3] === 'bare') {
  require.cache[library].exports = new Proxy({}, { get: () => () => () => undefined });
  console.log(JSON.stringify(costOf(({ file }) => require(file))));
} else {
  const first = readAndWriteAll({ version: '1.0', groups: ['Default', 'detail'] });
  const version = readAndWriteAll({ version: '2.0', groups: ['Default', 'detail'] });
  const groups = readAndWriteAll({ version: '2.0', groups: ['Default', 'detail', 'audit'] });
  console.log(JSON.stringify({ first, version, groups }));
}
