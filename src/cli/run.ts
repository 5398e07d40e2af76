// Reads the command line, and hands it to a command.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { OptionsError } from '../errors/errors';
import { quote, suggest } from '../support/wording';
import { COMMANDS, FLAGS, type Command, type Flags } from './commands';
import { EXIT, type Outcome } from './outcome';
import type { Palette } from './palette';

const usageOf = (name: string, { operands, rest, flags }: Command): string =>
  [
    `classwire ${name}`,
    ...operands.map((operand) => `<${operand}>`),
    ...(rest === undefined ? [] : [`[${rest}…]`]),
    ...Object.values(flags).map((flag) => `[${flag}]`),
  ].join(' ');

const HELP = `Keeps decorators true to their annotations, and an API true to its published versions.

${[...COMMANDS].map(([name, command]) => `  ${usageOf(name, command)}\n      ${command.summary}`).join('\n')}
  classwire --help
  classwire --version

A <module> exports DTO classes and, if it has one, its serializer. One in TypeScript is loaded through your project's
ts-node or tsx. Or compile it, and name the .js file.
Exit codes: 0 for success, 1 for a broken contract or a field left to fix, 2 for a wrong call.`;

const OPTIONS = { ...FLAGS, help: { type: 'boolean', short: 'h' }, version: { type: 'boolean', short: 'v' } } as const;

/** The parser is lenient, so that every message can say what to do. */
function checkFlags(name: string, command: Command, tokens: NonNullable<ReturnType<typeof parseArgs>['tokens']>): void {
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { rawName, value, inlineValue } = token;
    if (!Object.hasOwn(command.flags, token.name)) {
      const known = Object.keys(command.flags).map((flag) => `--${flag}`);
      const hint =
        token.name === 'version' && known.includes('--api-version')
          ? suggest('', ['--api-version'])
          : suggest(rawName, known);
      throw new OptionsError(`${rawName} is not an option of ${name}. ${hint}`);
    }
    if (FLAGS[token.name as keyof Flags].type === 'boolean') {
      if (value !== undefined) throw new OptionsError(`${rawName} takes no value.`);
    } else if (!value || (!inlineValue && value.startsWith('-'))) throw new OptionsError(`${rawName} needs a value.`);
  }
}

export async function run(args: string[], palette: Palette): Promise<Outcome> {
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const [name, ...operands] = positionals;
  if (values.help || name === 'help') return { code: EXIT.ok, output: HELP };
  if (name === undefined && values.version) {
    return {
      code: EXIT.ok,
      output: JSON.parse(readFileSync(join(__dirname, '../../../package.json'), 'utf8')).version,
    };
  }
  if (name === undefined) throw new OptionsError(`Name a command.\n\n${HELP}`);
  const command = COMMANDS.get(name);
  if (command === undefined)
    throw new OptionsError(`${quote(name)} is not a command. ${suggest(name, [...COMMANDS.keys()])}`);
  checkFlags(name, command, tokens);
  if (command.rest === undefined && operands.length !== command.operands.length)
    throw new OptionsError(`Usage: ${usageOf(name, command)}`);

  const skipped = new Set<string>();
  const outcome = await command.run({ operands, flags: values as Flags, palette, onSkip: (note) => skipped.add(note) });
  return { ...outcome, notes: [...skipped, ...(outcome.notes ?? [])] };
}
