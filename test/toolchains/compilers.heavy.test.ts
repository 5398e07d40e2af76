import { readFileSync } from 'node:fs';
import { newProject } from '../support/compiled';
import { build, expectedOf, LEGACY, type Build, type Toolchain } from './builds';

const COMPILERS = ['tsc 5.9', 'tsc 6', 'tsc 7', 'esbuild', 'SWC'] as const;
const MINIFIERS = ['esbuild', 'SWC', 'terser'] as const;

const plain = COMPILERS.flatMap((compiler) =>
  (['legacy', 'standard'] as const).flatMap((mode) =>
    (['es2017', 'es2022'] as const).flatMap((target) =>
      [true, false].map((define): Toolchain => {
        return { compiler, mode, target, define, metadata: mode === 'legacy' && compiler !== 'esbuild' };
      }),
    ),
  ),
);
const withoutMetadata = COMPILERS.filter((compiler) => compiler !== 'esbuild').map((compiler) => ({
  ...LEGACY,
  compiler,
  metadata: false,
}));
const es5 = plain
  .filter(({ compiler, target, define }) => compiler === 'SWC' && target === 'es2022' && !define)
  .map((toolchain): Toolchain => ({ ...toolchain, target: 'es5' }));
// The three versions of tsc write the same JavaScript, so one stands for all. Each target has its default fields.
const minified = [...plain, ...es5]
  .filter(({ compiler }) => compiler !== 'tsc 5.9' && compiler !== 'tsc 7')
  .filter(({ target, define }) => define === (target === 'es2022'))
  .flatMap((toolchain) => MINIFIERS.map((minifier) => ({ ...toolchain, minifier })))
  // SWC can dissolve the helper that calls the parent in ES5, and the arguments with it.
  .filter(({ target, minifier }) => target !== 'es5' || minifier !== 'SWC');
const toolchains: Toolchain[] = [LEGACY, ...plain, ...withoutMetadata, ...es5, ...minified];

function titleOf({ compiler, mode, target, define, metadata, minifier }: Toolchain): string {
  const extras = [define && 'defined fields', metadata && 'metadata', minifier && `minified by ${minifier}`];
  return [compiler, `${mode} decorators`, target, ...extras.filter(Boolean)].join(', ');
}

describe('one fixture', () => {
  let builds: Build[];
  beforeAll(() => void (builds = build(newProject(), toolchains)), 600_000);

  it('has schemas that require just the fields without a default', () => {
    const [output, input] = builds[0].observed[0].schemas.map((text: string) => JSON.parse(text));
    expect(input.required).toEqual(['id', 'user_name', 'pin', 'password', 'region']);
    expect(Object.keys(output.properties).join(' ')).toBe('id user_name pin role größe limit plan region scopes');
  });

  it('loses the names of its parameters in the minified builds', () => {
    const hasNames = builds.map(
      ({ file }) => file.endsWith('.min.js') && /\bheading\b/.test(readFileSync(file, 'utf8')),
    );
    expect(builds.filter(({ file }) => file.endsWith('.min.js'))).toHaveLength(minified.length);
    expect(hasNames).not.toContain(true);
  });

  it.each(toolchains.map((toolchain, index) => [titleOf(toolchain), index] as const).slice(1))(
    'gives one result on both engines under %s',
    (_, index) => {
      expect(builds[index].failure).toBeUndefined();
      expect(builds[index].observed).toEqual(expectedOf(toolchains[index], builds[0].observed[0].schemas));
    },
  );
});
