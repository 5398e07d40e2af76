import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { compiledPackage } from '../support/compiled';
import { breaksOfDeclarations } from './declarations/compare-exports';
import { errorsOfReleasedPrograms } from './declarations/released-programs';
import { RELEASES } from './releases';
import { releasedPackage } from './support/release-build';

describe.each(RELEASES)('the declarations of release %s', (commit) => {
  test('are all there today, and accept and give what they did', () => {
    expect(breaksOfDeclarations({ folder: releasedPackage(commit) }, { folder: compiledPackage() })).toEqual([]);
  });

  test('give way to those of today under its own type tests and examples', () => {
    expect(errorsOfReleasedPrograms(releasedPackage(commit), { folder: compiledPackage() })).toEqual([]);
  });
});

// The edits are made to a copy of the first release, whose text never changes.
describe('the comparison of declarations', () => {
  let released: string;
  let folder: string;

  beforeAll(() => {
    released = releasedPackage(RELEASES[0]);
    folder = mkdtempSync(`${released}-edited-`);
    for (const name of ['dist', 'package.json']) cpSync(join(released, name), join(folder, name), { recursive: true });
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  function withEdit(from: string | RegExp, to: string, check: (edit: (text: string) => string) => string[]): string[] {
    let isEdited = false;
    const found = check((text) => {
      const edited = text.replaceAll(from, to);
      isEdited ||= edited !== text;
      return edited;
    });
    expect(isEdited).toBe(true);
    return found;
  }
  const breaksAfter = (from: string | RegExp, to: string) =>
    withEdit(from, to, (edit) => breaksOfDeclarations({ folder: released }, { folder, edit }));

  // prettier-ignore
  test.each([
    ['a removed entry point', '"./stream"', '"./streams"', 'classwire/stream: is gone'],
    ['a removed export', 'Inline, MaxDepth', 'MaxDepth', 'classwire Inline: is gone'],
    ['a removed type', 'IssueCode, Path }', 'IssueCode }', 'classwire Path: is gone'],
    ['a class that is exported only as a type', 'export { DefinitionError,', 'export { type DefinitionError,', 'DefinitionError: is gone'],
    ['a removed member of t', 'readonly tuple:', 'readonly pair:', 'classwire t.tuple: is gone'],
    ['a removed option', 'readonly coerce?: boolean | undefined;', '', 'Options.coerce: is gone'],
    ['a removed option of a type without a public name', 'readonly merge?: boolean;', '', 'Field(options).merge: is gone'],
    ['a removed value of an option', "'error' | 'omit' | 'preserve' | undefined", "'error' | 'omit' | undefined", 'Options.cycles: was'],
    ['a new required option', 'readonly keepOffset?:', 'readonly keepOffset:', 'keepOffset: is now required'],
    ['a removed overload', 'export declare function Groups(...groups: string[]): FieldDecorator;', '', 'classwire Groups(groups)'],
    ['a narrowed parameter', 'Since(version: VersionName)', 'Since(version: string)', 'Since(version): was'],
    ['a narrowed parameter of a method', 'toPlain(value: unknown', 'toPlain(value: object', 'toPlain(value): was unknown, is object'],
    ['a narrowed type parameter', 'set<const Item extends TypeRef>', 'set<const Item extends WireType>', 't.set<Item>'],
    ['a new required parameter', 'xml(): Format', 'xml(options: object): Format', 'xml(): needs more arguments'],
    ['a new required parameter of a constructor', 'constructor(options?: Ser', 'constructor(options: Ser', 'Serializer(): needs more'],
    ['a changed result', 'SerializeOptions<Ctx>): string', 'SerializeOptions<Ctx>): string | undefined', 'serialize(): was string'],
    ['a changed result of a generic method', '): Read<Ref, IsPartial>;', '): Promise<Read<Ref, IsPartial>>;', 'fromPlain(): was'],
    ['a result that must now be checked', 'SerializeOptions<Ctx>): Unchecked', 'SerializeOptions<Ctx>): unknown', 'toPlain(): was any'],
    ['a callback that is given less', ', record: BadRecord)', ')', 'onError(record): is gone'],
    ['a new member of a union that programs receive', "| 'limit'", "| 'limit' | 'other'", 'classwire IssueCode: was'],
    ['a method that Express loses', 'deserializeQuery: Deserialize;', '', 'global.Express.Request.deserializeQuery: is gone'],
    ['a method that Fastify loses', 'sendSerialized(value', 'sendIt(value', 'fastify.FastifyReply.sendSerialized: is gone'],
  ])('finds %s', (_, from, to, expected) => {
    expect(breaksAfter(from, to)).toContainEqual(expect.stringContaining(expected));
  });

  // prettier-ignore
  test.each([
    ['a new export', 'export declare function xml(', 'export declare const more: 1; export declare function xml('],
    ['a new option', 'readonly coerce?: boolean | undefined;', '$& readonly more?: boolean;'],
    ['a new optional parameter', 'xml(): Format', 'xml(options?: object): Format'],
    ['a new overload', 'export declare function Since(', 'export declare function Since(day: Date): void; $&'],
    ['a new method of a codec', 'readonly toPlain:', 'readonly more: () => void; $&'],
    ['a widened parameter', 'MaxDepth(levels: number)', 'MaxDepth(levels: number | string)'],
    ['a callback that may return more', 'context: Context) => Infer<Wire>;', 'context: Context) => Infer<Wire> | undefined;'],
    ['new names for types that are not exported', /\b(FieldOptions|Unchecked|Read|VersionName)\b/g, '$1Renamed'],
  ])('lets %s pass', (_, from, to) => {
    expect(breaksAfter(from, to)).toEqual([]);
  });

  test('finds a change to what is inferred, by the programs of the release', () => {
    const errors = withEdit('BigIntConstructor ? bigint', 'BigIntConstructor ? number', (edit) =>
      errorsOfReleasedPrograms(released, { folder, edit }),
    );
    expect(errors).toContainEqual(expect.stringContaining('types/calls.ts'));
  });
});

test('a release that the history lacks is reported with the way to fetch it', () => {
  expect(() => releasedPackage('0000000')).toThrow(/0000000 is not in the git history.*git fetch --unshallow/);
});
