import { execFileSync } from 'node:child_process';
import { compiledPackage } from '../support/compiled';
import { RELEASES } from './releases';
import { inProject, manifestOf, Project } from './support/project';
import { releasedPackage } from './support/release-build';

/** What to put for each placeholder of the usage lines. */
const SAMPLES = {
  '<module>': 'api.js',
  '<from>': '1.0',
  '<to>': '3.0',
  V: '2.0',
  'a,b': 'Default,staff',
  FILE: 'a.json',
};

/** Each command of a help text: alone, and with each flag and each of its listed values. */
function callsIn(help: string): string[][] {
  return [...help.matchAll(/^ {2}classwire ([^[\n]+)(.*)/gm)].flatMap(([, command, flags]) => {
    const choices = [...flags.matchAll(/\[(\S+)(?: (\S+))?\]/g)].flatMap(([, flag, values]) =>
      values ? values.split('|').map((value) => [flag, value]) : [[flag]],
    );
    return [[], ...choices].map((choice) =>
      [...command.trim().split(' '), ...choice].map((word) => SAMPLES[word] ?? word),
    );
  });
}

/** Each export of each entry point with its kind, as `require` and `import` find them. */
function exportsIn(copy: string, entryPoints: string[]): string[] {
  const script = `
    const show = (how, name, module) => Object.keys(module).forEach((key) => console.log(how, name, key, typeof module[key]));
    for (const name of ${JSON.stringify(entryPoints)}) {
      show('require', name, require(name));
      import(name).then((module) => show('import', name, module));
    }`;
  return execFileSync(process.execPath, ['-e', script], { cwd: copy, encoding: 'utf8' }).trim().split('\n');
}

describe.each(RELEASES)('of release %s', (commit) => {
  test('every entry point loads, with all its exports', () => {
    const paths = Object.keys(manifestOf(releasedPackage(commit)).exports).filter((path) => !path.endsWith('.json'));
    const entryPoints = paths.map((path) => `classwire${path.slice(1)}`);
    const [released, current] = [releasedPackage(commit), compiledPackage()].map((copy) =>
      exportsIn(copy, entryPoints),
    );

    expect(released).toContain('import classwire/xml XmlRoot function');
    expect(released.filter((line) => !current.includes(line))).toEqual([]);
  });

  test('every command takes its operands and flags', () => {
    const help = inProject(releasedPackage(commit), 'legacy', (project) => project.command('--help').stdout);
    const calls = callsIn(help);
    expect(calls).toContainEqual(['diff', 'api.js', '1.0', '3.0', '--format', 'markdown']);

    const failuresIn = (project: Project) =>
      calls.map((call) => ({ call: call.join(' '), ...project.command(...call) })).filter(({ status }) => status !== 0);
    expect(inProject(compiledPackage(), 'legacy', failuresIn)).toEqual([]);
  });
});
