// Compiles and loads each contender's modules.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSources, cache } from '../../lib/build.mjs';
import { crowd, workloads } from './workloads/index.mjs';

const require = createRequire(join(cache, 'index.js'));

export function build({ name, source, shared, transformer }) {
  const sources = Object.fromEntries([...workloads, ...crowd].map((each) => [`${each.name}.ts`, source(each)]));
  buildSources(`core/${name}`, { ...sources, ...(shared && { 'shared.ts': shared }) }, transformer);
}

export const load = (contender, workload) => require(`./core/${contender.name}/${workload.name}.js`);

export function versionOf({ library }) {
  if (!library) return undefined;
  const manifests = require.resolve.paths(library).map((folder) => join(folder, library, 'package.json'));
  return require(manifests.find(existsSync)).version;
}
