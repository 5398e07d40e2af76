// Finds a major version of Node: the one that is running, or else conda-forge's build, which it installs on first use.
const { execFileSync } = require('node:child_process');
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const VERSIONS = { 20: '20.20', 22: '22.22', 24: '24.16' };

/** The path of the executable. NODE_22 and its like name another. */
module.exports = (major) => {
  const given = process.env[`NODE_${major}`];
  if (given !== undefined) return given;
  if (process.version.startsWith(`v${major}.`)) return process.execPath;

  const prefix = join(__dirname, '.cache', `node-${VERSIONS[major]}`);
  const node = join(prefix, 'bin/node');
  if (existsSync(node)) return node;
  const source = ['--override-channels', '--channel', 'conda-forge', `nodejs=${VERSIONS[major]}`];
  try {
    execFileSync('micromamba', ['create', '--yes', '--quiet', '--prefix', prefix, ...source], { stdio: 'pipe' });
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
    throw new Error(`This needs Node ${major}. Install micromamba, or set NODE_${major}.`, { cause: error });
  }
  return node;
};
