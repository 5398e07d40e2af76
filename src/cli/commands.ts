// The commands.
import { existsSync } from 'node:fs';
import { checkContract, contractOf, diffVersions, schemaDocument, type Contract } from '../contract';
import { OptionsError } from '../errors/errors';
import { quote, suggest } from '../support/wording';
import { readLock } from './lock-file';
import { EXIT, type Outcome } from './outcome';
import type { Palette } from './palette';
import { replaceFiles } from './replace-files';
import { asJson, DIFF_FORMATS, reportBreaches, versionsOf } from './report';

export const FLAGS = {
  'api-version': { type: 'string' },
  groups: { type: 'string', multiple: true },
  openapi: { type: 'boolean' },
  format: { type: 'string' },
  lock: { type: 'string' },
  force: { type: 'boolean' },
  project: { type: 'string' },
  check: { type: 'boolean' },
  explicit: { type: 'boolean' },
} as const;

export interface Flags {
  readonly 'api-version'?: string;
  readonly groups?: readonly string[];
  readonly openapi?: boolean;
  readonly format?: string;
  readonly lock?: string;
  readonly force?: boolean;
  readonly project?: string;
  readonly check?: boolean;
  readonly explicit?: boolean;
}

interface Call {
  readonly operands: readonly string[];
  readonly flags: Flags;
  readonly palette: Palette;
  readonly onSkip: (note: string) => void;
}

export interface Command {
  readonly summary: string;
  readonly operands: readonly string[];
  /** The name of the further operands, if it takes any number of them. */
  readonly rest?: string;
  /** How each flag that it takes is shown in the help. */
  readonly flags: Partial<Record<keyof Flags, string>>;
  run(call: Call): Outcome | Promise<Outcome>;
}

const LOCK_FILE = 'classwire.lock.json';

function namesIn(list: string): string[] {
  const names = list.split(',').map((name) => name.trim());
  if (names.includes('')) throw new OptionsError(`--groups takes names such as Default,admin, not ${quote(list)}.`);
  return names;
}

/** The combinations of groups that a lock file holds. Once locked, they stay. */
function groupsGivenBy(locked: Contract | undefined): (readonly string[])[] {
  return locked?.versions.flatMap(({ views }) => views.flatMap(({ groups }) => (groups ? [groups] : []))) ?? [];
}

function schema({ operands: [module], flags, onSkip }: Call): Outcome {
  const options = { version: flags['api-version'], groups: flags.groups?.flatMap(namesIn), openapi: flags.openapi };
  return { code: EXIT.ok, output: asJson(schemaDocument(module, { ...options, onSkip })) };
}

function diff({ operands: [module, from, to], flags: { format = 'text', groups }, palette, onSkip }: Call): Outcome {
  const report = DIFF_FORMATS.get(format);
  if (report === undefined)
    throw new OptionsError(`${quote(format)} is not a format. ${suggest(format, [...DIFF_FORMATS.keys()])}`);
  const changes = diffVersions(module, from, to, { groups: groups?.flatMap(namesIn), onSkip });
  return { code: EXIT.ok, output: report({ from, to, changes }, palette) };
}

/** What `--force` replaces need not be readable. */
function lockToReplace(file: string, force: boolean): Contract | undefined {
  try {
    return existsSync(file) ? readLock(file) : undefined;
  } catch (thrown) {
    if (force) return undefined;
    throw thrown;
  }
}

async function lock({ operands: [module], flags, palette, onSkip }: Call): Promise<Outcome> {
  const { lock: file = LOCK_FILE, force = false, groups = [] } = flags;
  const locked = lockToReplace(file, force);
  const contract = contractOf(module, { groups: [...groupsGivenBy(locked), ...groups.map(namesIn)], onSkip });
  const breaches = locked === undefined ? [] : checkContract(module, locked);
  const report = breaches.length === 0 ? '' : `${reportBreaches(breaches, palette)}\n\n`;
  if (breaches.length > 0 && !force) {
    return {
      code: EXIT.failedCheck,
      output: `${report}${file} is left as it was. To break these promises, add --force.`,
    };
  }
  if (asJson(contract) === asJson(locked)) return { code: EXIT.ok, output: `${file} is up to date.` };
  await replaceFiles([{ file, text: `${asJson(contract)}\n` }]);
  return { code: EXIT.ok, output: `${report}Locked ${versionsOf(contract)} in ${file}.` };
}

function check({ operands: [module], flags: { lock: file = LOCK_FILE }, palette, onSkip }: Call): Outcome {
  if (!existsSync(file)) throw new OptionsError(`There is no ${file}. Write it with "classwire lock ${module}".`);
  const locked = readLock(file);
  const breaches = checkContract(module, locked);
  if (breaches.length > 0) {
    const advice =
      'Keep such changes to a new version with @Since, @Until or @Migration, or accept them with "classwire lock --force".';
    return { code: EXIT.failedCheck, output: `${reportBreaches(breaches, palette)}\n\n${advice}` };
  }
  const isBehind = asJson(contractOf(module, { groups: groupsGivenBy(locked), onSkip })) !== asJson(locked);
  return {
    code: EXIT.ok,
    output: palette.good(`The contract holds for ${versionsOf(locked)}.`),
    notes: isBehind
      ? [`${file} does not cover the latest changes. Run "classwire lock ${module}" to protect them.`]
      : [],
  };
}

const GROUPS = '--groups a,b';
const LOCK = '--lock FILE';

export const COMMANDS = new Map<string, Command>(
  Object.entries({
    fix: {
      summary: "Writes into each field's decorator what its annotation says. With --check, only lists that.",
      operands: [],
      rest: 'paths',
      flags: { project: '--project tsconfig.json', check: '--check', explicit: '--explicit' },
      run: async ({ operands, flags, palette }: Call) => (await import('./fix/fix')).fix(operands, flags, palette),
    },
    schema: {
      summary: 'Prints JSON Schema, or OpenAPI 3.1 components.',
      operands: ['module'],
      flags: { 'api-version': '--api-version V', groups: GROUPS, openapi: '--openapi' },
      run: schema,
    },
    diff: {
      summary: 'Lists each change between two versions, for requests and responses apart.',
      operands: ['module', 'from', 'to'],
      flags: { format: `--format ${[...DIFF_FORMATS.keys()].join('|')}`, groups: GROUPS },
      run: diff,
    },
    lock: {
      summary: `Writes the contract of every published version to ${LOCK_FILE}. Breaking one needs --force.`,
      operands: ['module'],
      flags: { lock: LOCK, groups: GROUPS, force: '--force' },
      run: lock,
    },
    check: {
      summary: 'Fails if a locked version would now break its clients, or show them a field it hid.',
      operands: ['module'],
      flags: { lock: LOCK },
      run: check,
    },
  }),
);
