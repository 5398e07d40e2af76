// Compiles the programs that a release came with against another copy's declarations. They pin what only a call shows:
// the types that are inferred, and which decorator fits which member.
import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';
import { compile, entryPointsOf, type Copy } from './program';

const TYPE_TESTS = 'test/environments/compilers/types';
const EXAMPLES = ['billing', 'billing-express', 'convert-export', 'forms', 'nest', 'webhooks'];

/** Accepting what was refused breaks no program. */
const UNUSED_EXPECT_ERROR = 2578;

export function errorsOfReleasedPrograms(released: string, current: Copy): string[] {
  const typeTests = (...names: string[]) => names.map((name) => join(released, TYPE_TESTS, `${name}.ts`));
  const examples = EXAMPLES.map((name) => join(released, 'examples', name)).flatMap((folder) =>
    readdirSync(folder)
      .filter((file) => file.endsWith('.ts'))
      .map((file) => join(folder, file)),
  );
  const paths = Object.fromEntries([...entryPointsOf(current)].map(([name, file]) => [name, [file]]));
  const programs = [
    { roots: [...typeTests('calls', 'decorators', 'legacy'), ...examples], experimentalDecorators: true },
    { roots: typeTests('decorators', 'standard'), experimentalDecorators: false },
    { roots: typeTests('register'), experimentalDecorators: true },
  ];

  return programs.flatMap(({ roots, experimentalDecorators }) => {
    const program = compile(roots, [current], { paths, experimentalDecorators });
    return ts
      .getPreEmitDiagnostics(program)
      .filter(({ code }) => code !== UNUSED_EXPECT_ERROR)
      .map(({ file, start = 0, messageText }) => {
        const place =
          file && `${relative(released, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
        return `${place}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
      });
  });
}
