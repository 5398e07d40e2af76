// Puts many random annotations in one project, runs `fix` on it, and compares what classwire then reads with their types.
import fc from 'fast-check';
import { NOTHING_TO_CHANGE, Project, type Files, type Version } from '../../cli/fix/project';
import { runs } from '../support/runs';
import { annotations, kindOf, SHARED } from './annotations';

const STRANGERS = [null, 'a', 'hearts', 'spades', 'x', 0, 5, 2.5, true, false, [], [null], {}];

/** A value with one thing changed, at any depth, in every way. */
function neighboursOf(value: any): unknown[] {
  if (kindOf(value) === 'list') {
    const changed = value.flatMap((item, at) => neighboursOf(item).map((other) => value.with(at, other)));
    return [...STRANGERS, value.slice(1), [...value, value[0]], ...changed];
  }
  if (kindOf(value) !== 'object') return STRANGERS;
  const changed = Object.keys(value).flatMap((key) =>
    [undefined, ...neighboursOf(value[key])].map((other) => ({ ...value, [key]: other })),
  );
  return [...STRANGERS, ...changed];
}

const MEMBERS = {
  property: (mark: string, type: string) => `@Field() value${mark || '!'}: ${type};`,
  private: (mark: string, type: string) => `@Groups('Default') private value${mark || '!'}: ${type};`,
  parameter: (mark: string, type: string) => `constructor(@Field() readonly value${mark}: ${type}) {}`,
};
export type Place = keyof typeof MEMBERS;

const READER = `const { serializer } = require('classwire');
const models = require('./out/models');
const inputs = require('./inputs.json');
console.log(JSON.stringify(inputs.map((texts, at) => texts.map((text) => serializer.tryDeserialize(text, models['Model' + at]).ok))));`;

interface Trial {
  /** How many annotations it has in `npm test`. */
  readonly size: number;
  readonly places: readonly Place[];
  readonly options: object;
  /** The first also compiles the result. The others must write the same. */
  readonly versions: readonly Version[];
  readonly files?: Files;
}

export function runTrial({ size, places, options, versions, files }: Trial) {
  const { seed, numRuns } = runs(size);
  const fields = fc.sample(
    fc.record({ type: annotations, isOptional: fc.boolean(), place: fc.constantFrom(...places) }),
    { seed, numRuns },
  );
  const declarations: string[] = [];
  const declare = (declaration: (name: string) => string) =>
    `Named${declarations.push(declaration(`Named${declarations.length}`)) - 1}`;
  const classes = fields.map(
    ({ type, isOptional, place }, at) =>
      `export class Model${at} { ${MEMBERS[place](isOptional ? '?' : '', type.text(declare))} }`,
  );
  const imports = `import { Field, Groups } from 'classwire';\nimport type { Box, Id, Level, Point, SIZES, Suit, Turn } from './shared';`;
  const inputs = fields.map(({ type }) => [
    ...new Set(
      [undefined, ...type.values, ...type.values.slice(0, 2).flatMap(neighboursOf)].map((value) =>
        JSON.stringify({ value }),
      ),
    ),
  ]);
  const sources = { ...files, 'shared.ts': SHARED, 'models.ts': [imports, ...declarations, ...classes].join('\n') };

  const [project, ...others] = versions.map((version) => new Project(sources, options, version));
  for (const each of [project, ...others]) {
    const { status, stdout, stderr } = each.fix();
    expect({
      status,
      stderr,
      left: stdout.split('\n').filter((line) => /^\S+:\d+/.test(line) && !line.includes(' now has ')),
    }).toEqual({ status: 0, stderr: '', left: [] });
    expect(each.read('models.ts')).toBe(project.read('models.ts'));
  }
  const lines = project.read('models.ts').split('\n');
  expect(project.compile().replace(/^models\.ts\((\d+),\d+\)/gm, (_, line) => `${lines[line - 1]}\n`)).toBe('');
  expect(project.fix()).toEqual(NOTHING_TO_CHANGE);

  project.write({ 'inputs.json': JSON.stringify(inputs) });
  const { stdout, stderr } = project.node('-e', READER);
  expect(stderr).toBe('');
  const results: boolean[][] = JSON.parse(stdout);
  const disagreements = fields.flatMap(({ type, isOptional }, at) =>
    inputs[at].flatMap((text, index) => {
      const { value } = JSON.parse(text);
      const isOfType = value === undefined ? isOptional : type.accepts(value);
      return results[at][index] === isOfType
        ? []
        : `${lines.at(at - fields.length)} ${isOfType ? 'refuses' : 'accepts'} ${text}`;
    }),
  );
  expect(disagreements).toEqual([]);
  expect(new Set(results.flat())).toEqual(new Set([true, false]));
}
