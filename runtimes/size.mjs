// Prints the size of a minimal browser bundle, and checks that it is within its limit and has no other entry point.
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';

const XML = /formats\/xml\/|saxes|xmlchars/;
const NOT_FOR_BROWSERS = /classwire\/dist\/\w+\/(stream|contract|cli|integrations|text\/scanner)\//;

const GZIPPED_AT_MOST = 82_500;
const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

function folderOf(file) {
  return /node_modules\/(?:classwire\/dist\/\w+\/)?([^/]+)/.exec(file)?.[1] ?? 'the program';
}

/** @param bundle Bundles one file of the program with esbuild. */
export function reportSize(bundle) {
  const build = (name) => {
    const { metafile, outputFiles } = bundle(name, { platform: 'browser', minify: true, write: false });
    const { inputs } = Object.values(metafile.outputs)[0];
    return {
      inputs,
      files: Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
      code: outputFiles[0],
    };
  };
  const { inputs, files, code } = build('minimal');

  const sizes = new Map();
  for (const file of files) sizes.set(folderOf(file), (sizes.get(folderOf(file)) ?? 0) + inputs[file].bytesInOutput);
  const gzipped = gzipSync(code.contents, { level: 9 }).length;
  console.log(`\nMinimal browser bundle: ${kB(gzipped)} gzipped, ${kB(code.contents.length)} minified, of which:`);
  for (const [folder, size] of [...sizes].sort((a, b) => b[1] - a[1])) {
    console.log(`${kB(size).padStart(10)}  ${folder}`);
  }

  assert.ok(gzipped <= GZIPPED_AT_MOST, `The minimal bundle has grown past ${kB(GZIPPED_AT_MOST)} gzipped.`);
  assert.match(build('page').files.join(), XML, 'The check no longer finds XML code in a bundle that has it.');
  assert.deepEqual(
    files.filter((file) => XML.test(file) || NOT_FOR_BROWSERS.test(file)),
    [],
  );
}
