// Compiles TypeScript for jest, without checking types: `npm run typecheck:tests` does that once for all files.
// ts-jest compiles each file alone, which is quick, but then records `Object` as the type of an imported enum. So a
// file that imports a module with an enum is compiled together with its imports.
const { createHash } = require('node:crypto');
const { join, relative } = require('node:path');
const { TsJestTransformer } = require('ts-jest');
const ts = require('typescript');

const TSCONFIG = join(__dirname, '../tsconfig.json');
const { options } = ts.getParsedCommandLineOfConfigFile(TSCONFIG, { noEmit: false, noCheck: true, types: [] }, ts.sys);
const alone = new TsJestTransformer({ tsconfig: TSCONFIG, diagnostics: false });

const isSource = (file) => !relative(join(__dirname, '../../src'), file).startsWith('..');

/** The text of each module that a file of the tests or examples imports by a relative path, if it exports an enum. */
function importedEnums(source, file) {
  if (isSource(file)) return [];
  return ts
    .preProcessFile(source)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => ts.resolveModuleName(fileName, file, options, ts.sys).resolvedModule)
    .map((module) => (module ? ts.sys.readFile(module.resolvedFileName) : ''))
    .filter((text) => /^export (const )?enum /m.test(text));
}

function compileWithImports(file) {
  const program = ts.createProgram([file], { ...options, isolatedModules: false, inlineSourceMap: true });
  let code;
  program.emit(program.getSourceFile(file), (_, text) => (code = text));
  return { code };
}

module.exports = {
  getCacheKey: (source, file, settings) =>
    createHash('sha1')
      .update([alone.getCacheKey(source, file, settings), ...importedEnums(source, file)].join('\0'))
      .digest('hex'),
  process: (source, file, settings) =>
    importedEnums(source, file).length > 0 ? compileWithImports(file) : alone.process(source, file, settings),
};
