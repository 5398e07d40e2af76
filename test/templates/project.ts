// A user's project, in a temporary folder outside the checkout, so that it finds only what it installs.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { packedPackage, ROOT } from '../support/compiled';

export type Manager = 'npm' | 'pnpm';

/** Installing and building can take minutes. */
export const TIMEOUT = 900_000;

export const GENERATORS = join(ROOT, 'test/environments/generators/node_modules');

/** Templates come without lock files. So that each run installs the same packages, none published after this is taken. */
const PUBLISHED_BEFORE = process.env.PUBLISHED_BEFORE ?? '2026-12-24T00:00:00Z';

/** What `npm run` and jest have set for the checkout must not reach the project's tools. */
const OF_THE_CHECKOUT = /^(npm_(package|lifecycle|config_local_prefix|config_user_agent)|NODE_(ENV|PATH)$|JEST_)/;

const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_THE_CHECKOUT.test(name))),
  CI: 'true',
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NG_CLI_ANALYTICS: 'false',
  SCARF_ANALYTICS: 'false',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
  npm_config_prefer_offline: 'true',
  npm_config_before: PUBLISHED_BEFORE,
};

/** pnpm takes the date as an age in minutes. */
const pnpm = () => [
  join(GENERATORS, 'pnpm/bin/pnpm.cjs'),
  `--config.minimum-release-age=${Math.max(0, Math.floor((Date.now() - Date.parse(PUBLISHED_BEFORE)) / 60_000))}`,
];

export class Project {
  readonly folder = join(mkdtempSync(join(tmpdir(), 'classwire-template-')), 'app');

  readonly env = {
    ...ENV,
    PATH: [
      join(this.folder, 'node_modules/.bin'),
      ...process.env.PATH!.split(delimiter).filter((path) => !path.startsWith(ROOT)),
    ].join(delimiter),
  };

  constructor(readonly manager: Manager) {}

  /** Runs a generator, which is to make the folder `app`. It finds no preferences that the user has saved. */
  generate(generator: string, ...values: string[]) {
    const cwd = dirname(this.folder);
    const env = { ...this.env, XDG_CONFIG_HOME: cwd };
    outputOf(process.execPath, [join(GENERATORS, generator), ...values], { cwd, env });
  }

  /** What a command prints. A command that fails throws all that it has printed. */
  run(command: string, ...values: string[]): string {
    return outputOf(command, values, { cwd: this.folder, env: this.env });
  }

  /** `classwire` stands for the packed checkout. */
  install(...values: string[]) {
    const packages = values.map((value) => (value === 'classwire' ? packedPackage() : value));
    const [command, ...first] = this.manager === 'npm' ? ['npm', 'install'] : [process.execPath, ...pnpm(), 'add'];
    try {
      this.run(command, ...first, ...packages);
    } catch (error) {
      // The cache may know a package but not yet the version of its dependency that it asks for.
      if (!/No matching version/.test(String(error))) throw error;
      const env = { ...this.env, npm_config_prefer_offline: 'false', npm_config_prefer_online: 'true' };
      outputOf(command, [...first, ...packages], { cwd: this.folder, env });
    }
  }

  read(file: string): string {
    return readFileSync(join(this.folder, file), 'utf8');
  }

  /** Reads a JSON file and removes it, so that it cannot stand in for the result of a later command. */
  take(file: string): unknown {
    const value = JSON.parse(this.read(file));
    rmSync(join(this.folder, file));
    return value;
  }

  write(file: string, text: string) {
    mkdirSync(dirname(join(this.folder, file)), { recursive: true });
    writeFileSync(join(this.folder, file), text);
  }

  replace(file: string, old: string, replacement: string) {
    expect(this.read(file)).toContain(old);
    this.write(file, this.read(file).replace(old, replacement));
  }
}

function outputOf(command: string, values: string[], options: { cwd: string; env: NodeJS.ProcessEnv }): string {
  const settings = { ...options, encoding: 'utf8', timeout: TIMEOUT, maxBuffer: 2 ** 26 } as const;
  const { status, error, stdout, stderr } = spawnSync(command, values, settings);
  if (status !== 0) throw new Error(`${[command, ...values].join(' ')} failed: ${error ?? ''}\n${stdout}${stderr}`);
  return stdout;
}

/** A project for the tests of one `describe`. KEEP_PROJECTS=1 leaves it on the disk and prints its folder. */
export function useProject(manager: Manager, setUp: (project: Project) => unknown): () => Project {
  let project: Project;
  beforeAll(async () => void (await setUp((project = new Project(manager)))), TIMEOUT);
  afterAll(() => {
    if (process.env.KEEP_PROJECTS) process.stderr.write(`Kept ${project.folder}\n`);
    else rmSync(dirname(project.folder), { recursive: true, force: true, maxRetries: 5 });
  }, TIMEOUT);
  return () => project;
}
