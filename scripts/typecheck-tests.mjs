// Checks the types of the tests and of what they import. They are strict, but need no annotations, which tsc has no
// setting for: without `noImplicitAny` it also infers less.
import ts from 'typescript';

const IMPLICIT_ANY = [7005, 7006, 7008, 7016, 7019, 7022, 7023, 7024, 7031, 7034, 7053];

const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(
  'test/tsconfig.json',
  { isolatedModules: false },
  ts.sys,
);
const host = ts.createCompilerHost(options);
const tests = fileNames.filter((file) => file.endsWith('.test.ts'));
const errors = ts
  .getPreEmitDiagnostics(ts.createProgram(tests, options, host))
  .filter(({ code }) => !IMPLICIT_ANY.includes(code));

console.log(ts.formatDiagnostics(errors, host) || `The types of ${tests.length} test files are sound.`);
process.exitCode = errors.length > 0 ? 1 : 0;
