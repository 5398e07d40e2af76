import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newProject, ROOT } from '../support/compiled';

// The assertions are in test/environments/compilers/types, since they need compilers and settings of their own.
const ENVIRONMENT = join(ROOT, 'test/environments/compilers');
const COMPILERS = {
  'tsc 5.9': join(ENVIRONMENT, 'node_modules/typescript-5/bin/tsc'),
  'tsc 6': require.resolve('typescript/bin/tsc'),
  'tsc 7': join(ENVIRONMENT, 'node_modules/typescript-7/bin/tsc'),
};

describe.each(Object.entries(COMPILERS))('the built declarations under %s', (_, tsc) => {
  let project: string;

  beforeAll(() => {
    project = newProject();
    cpSync(join(ENVIRONMENT, 'types'), project, { recursive: true });
  });

  /** Neither Node's types nor `skipLibCheck`: the core's declarations must stand by themselves. */
  function errorsIn(files: string[], options: object = {}): string {
    expect(readdirSync(project)).toEqual(expect.arrayContaining(files));
    const compilerOptions = {
      strict: true,
      noEmit: true,
      target: 'es2022',
      module: 'nodenext',
      lib: ['es2022', 'webworker'],
      types: [],
      skipLibCheck: false,
      skipDefaultLibCheck: true,
      ...options,
    };
    writeFileSync(join(project, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
    const { stdout, stderr, status } = spawnSync(process.execPath, [tsc], { cwd: project, encoding: 'utf8' });
    return status === 0 ? '' : `Exit ${status}\n${stdout}${stderr}`;
  }

  it('infer the result of every call and type, and refuse legacy decorators that do not fit', () => {
    const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
    expect(errorsIn(['calls.ts', 'decorators.ts', 'legacy.ts'], options)).toBe('');
  });

  it('type the context from Register, and refuse standard decorators that do not fit', () => {
    expect(errorsIn(['register.ts', 'decorators.ts', 'standard.ts'])).toBe('');
  });

  it.each([true, false])(
    'name the fix for each disagreement, under strict types (legacy: %s)',
    (experimentalDecorators) => {
      const lines = readFileSync(join(project, 'strict.ts'), 'utf8').split('\n');
      const expected = lines.flatMap((line, index) => {
        const [, text] = /^ +@.* \/\/ ✗ (.*)/.exec(line) ?? [];
        return text === undefined ? [] : [[index + 1, expect.stringContaining(text)]];
      });
      const errors = errorsIn(['strict.ts'], { experimentalDecorators })
        .split(/^(?=\S+\(\d+,)/m)
        .slice(1);
      expect(errors.map((error) => [Number(/\d+/.exec(error)), error])).toEqual(expected);
    },
  );

  it('raise no alarm under strict types where null and undefined are not checked', () => {
    const source = `import { Field } from 'classwire';
      declare module 'classwire' { interface Register { strict: true } }
      export class User { @Field() name: string; @Field({ optional: true }) age?: number; @Field(() => [String], { nullable: true }) tags: string[] | null }`;
    writeFileSync(join(project, 'loose.ts'), source);
    expect(errorsIn(['loose.ts'], { strict: false, experimentalDecorators: true })).toBe('');
  });

  it.each([true, false])('show both types for a decorator that does not fit (legacy: %s)', (experimentalDecorators) => {
    const source = "import { Type } from 'classwire'; export class User { @Type(() => String) age!: number }";
    writeFileSync(join(project, 'wrong.ts'), source);
    expect(errorsIn(['wrong.ts'], { experimentalDecorators })).toContain('Mismatch<string, number>');
  });
});
