import { mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../support/compiled';
import { TIMEOUT, useProject } from './project';

jest.setTimeout(TIMEOUT);

const manifest = require('../../package.json');
const ENTRY_POINTS = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => path.replace('.', 'classwire'));

/** The peers that an entry point uses, which stay outside its bundle. No other peer can be found. */
const PEERS: Record<string, string[]> = {
  'classwire/luxon': ['luxon'],
  'classwire/class-validator': ['class-validator'],
  'classwire/class-transformer': ['class-transformer'],
  'classwire/express': ['express'],
  'classwire/fastify': ['fastify'],
  'classwire/nest': ['@nestjs/common', '@nestjs/core', 'rxjs'],
};

/** Nest's own code requires these two, so whoever bundles Nest without them has told the bundler to leave them. */
const LEFT_FOR_NEST = ['class-validator', 'class-transformer'];

const NODE_ONLY = ['express', 'fastify', 'nest', 'contract'].map((name) => `classwire/${name}`);

describe('with no optional peer installed', () => {
  const project = useProject('pnpm', (project) => {
    project.write('package.json', '{ "private": true }');
    project.install('classwire', 'webpack@5', 'webpack-cli@7', 'esbuild@0.28');
  });

  const BUNDLERS = {
    webpack(folder: string, isForNode: boolean, external: string[]) {
      const config = `{
        mode: 'production',
        optimization: { minimize: false },
        target: '${isForNode ? 'node' : 'web'}',
        entry: './${folder}/main.mjs',
        output: { path: __dirname, filename: 'webpack.js' },
        externalsType: 'commonjs',
        externals: ${JSON.stringify(external)}.map((name) => new RegExp('^' + name + '(/|$)')),
      }`;
      project().write(`${folder}/webpack.config.js`, `module.exports = ${config};`);
      project().run('webpack', '--config', `${folder}/webpack.config.js`);
    },
    esbuild(folder: string, isForNode: boolean, external: string[]) {
      const flags = ['--bundle', '--format=cjs', `--platform=${isForNode ? 'node' : 'browser'}`];
      const files = [`${folder}/main.mjs`, `--outfile=${folder}/esbuild.js`];
      project().run('esbuild', ...files, ...flags, ...external.map((name) => `--external:${name}`));
    },
  };

  it.each(ENTRY_POINTS)('%s bundles with webpack and esbuild, and has all its exports', (entry) => {
    const folder = `bundles/${entry.replace('/', '-')}`;
    const peers = PEERS[entry] ?? [];
    const external = entry === 'classwire/nest' ? [...peers, ...LEFT_FOR_NEST] : peers;
    project().write(`${folder}/main.mjs`, `import * as all from '${entry}'; console.log(Object.keys(all).join());`);
    for (const peer of peers) {
      const link = join(project().folder, folder, 'node_modules', peer);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(join(ROOT, 'node_modules', peer), link, 'junction');
    }

    const exported = Object.entries(require(entry)).flatMap(([name, value]) => (value === undefined ? [] : name));
    for (const [bundler, bundle] of Object.entries(BUNDLERS)) {
      bundle(folder, NODE_ONLY.includes(entry), external);
      const names = project().run(process.execPath, `${folder}/${bundler}.js`).trim().split(',');
      expect({ [bundler]: names.sort() }).toEqual({ [bundler]: exported.sort() });
    }
  });
});
