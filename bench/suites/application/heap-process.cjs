// One measurement of the heap, for heap.mjs. The first step includes the classes themselves.
const { strictEqual } = require('node:assert');
const { readFileSync } = require('node:fs');

const { serializer } = require(require.resolve('classwire', { paths: [process.argv[2]] }));
const modules = JSON.parse(readFileSync(0, 'utf8'));

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

function readAndWriteAll(view) {
  const before = heapUsed();
  const start = performance.now();
  for (const { file, texts } of modules) {
    for (const [name, text] of Object.entries(texts)) {
      strictEqual(serializer.serialize(serializer.deserialize(text, require(file)[name], view), view), text);
    }
  }
  const milliseconds = performance.now() - start;
  return { megabytes: (heapUsed() - before) / 1e6, milliseconds };
}

const first = readAndWriteAll({ version: '1.0', groups: ['Default', 'detail'] });
const version = readAndWriteAll({ version: '2.0', groups: ['Default', 'detail'] });
const groups = readAndWriteAll({ version: '2.0', groups: ['Default', 'detail', 'audit'] });
console.log(JSON.stringify({ first, version, groups }));
