// Times `classwire fix` on a large project, as a multiple of `tsc --noEmit` on the same files.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildClasswire, cache } from '../../lib/build.mjs';
import { median } from '../../lib/statistics.mjs';
import { formatRatio, table } from '../../lib/table.mjs';

const number = (usual) => ({ type: 'string', default: String(usual) });
const { values } = parseArgs({ options: { classes: number(1000), 'per-file': number(5), rounds: number(5) } });
const [classes, perFile, rounds] = [values.classes, values['per-file'], values.rounds].map(Number);

const root = fileURLToPath(new URL('../../..', import.meta.url));
const COMPILERS = {
  5.9: 'test/environments/compilers/node_modules/typescript-5',
  '6.0': 'node_modules/typescript',
  7.1: 'test/environments/compilers/node_modules/typescript-7',
};
const OPTIONS = { target: 'es2022', module: 'nodenext', strict: true, skipLibCheck: true, types: [] };
const DECORATORS = { experimentalDecorators: true, emitDecoratorMetadata: true };
const folder = join(cache, 'fix');

/** Ten fields, of which `fix` changes six. */
const classOf = (id, file, other) => `export class Model${id} {
  @Field() id!: number;
  @Field() name!: string;
  @Field() createdAt!: Date;
  @Field() isActive: boolean = true;
  @Field() note?: string;
  @Field() deletedAt!: Date | null;
  @Field() status!: Status${file};
  @Field() size!: 'small' | 'large' | 'size${id}';
  @Field() labels: Record<string, string> = {};
  @Field() parts: ${other}[] = [];
}
`;

function writeSources() {
  for (let file = 0; file * perFile < classes; file++) {
    const earlier = Math.floor(file / 2);
    const other = `Model${earlier * perFile}`;
    const ids = Array.from({ length: Math.min(perFile, classes - file * perFile) }, (_, at) => file * perFile + at);
    const lines = [
      "import { Field } from 'classwire';",
      file === 0 ? '' : `import type { ${other} } from './models${earlier}';`,
      `export enum Status${file} { Open = 'open', Closed = 'closed' }`,
      ...ids.map((id) => classOf(id, file, other)),
    ];
    writeFileSync(join(folder, `models${file}.ts`), lines.join('\n'));
  }
}

function time(...args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${args.join(' ')} failed:\n${stdout.slice(-2000)}${stderr}`);
  return performance.now() - start;
}

function measure(compiler) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(join(root, compiler), join(folder, 'node_modules/typescript'));
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: { ...OPTIONS, ...DECORATORS } }));
  const tsc = () => time('node_modules/typescript/bin/tsc', '--noEmit');
  const fix = (...flags) => time(join(cache, 'node_modules/classwire/dist/cjs/cli/main.js'), 'fix', ...flags);
  const times = Array.from({ length: rounds }, () => {
    writeSources();
    return [tsc(), fix(), tsc(), fix('--check')];
  });
  const cells = (at) => [
    ...[at, at + 1].map((column) => `${median(times.map((round) => round[column])).toFixed(0)} ms`),
    formatRatio(median(times.map((round) => round[at + 1] / round[at]))),
  ];
  return [...cells(0), ...cells(2)];
}

buildClasswire();
const rows = Object.entries(COMPILERS).map(([version, compiler]) => [version, ...measure(compiler)]);
console.log(
  `${classes} classes, ${perFile} in a file. Medians of ${rounds} rounds; the target is a ratio of at most 2.\n`,
);
console.log(table([['TypeScript', 'tsc, before', 'fix', 'ratio', 'tsc, after', 'fix --check', 'ratio'], ...rows]));
