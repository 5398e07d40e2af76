// The adapter for TypeScript 5 and 6, whose checker runs in this process.
import { dirname } from 'node:path';
import type ts from 'typescript';
import { enumsOf, kindTest, type Compiler, type Diagnostic } from './compiler';

export function classicCompiler(api: typeof ts, configFile: string): Compiler {
  const plain = ({ code, messageText, file, start }: ts.Diagnostic): Diagnostic => ({
    code,
    message: api.flattenDiagnosticMessageText(messageText, ' '),
    fileName: file?.fileName,
    position: start,
  });
  const json = api.readJsonConfigFile(configFile, api.sys.readFile);
  const config = api.parseJsonSourceFileConfigFileContent(json, api.sys, dirname(configFile), undefined, configFile);
  const options = { ...config.options, strictNullChecks: true };
  const host = { ...api.createCompilerHost(options), jsDocParsingMode: api.JSDocParsingMode.ParseForTypeInfo };
  const program = api.createProgram(config.fileNames, options, host);
  const checker = program.getTypeChecker();

  return {
    ...enumsOf(api),
    config,
    configErrors: api.getConfigFileParsingDiagnostics(config).map(plain),
    checker,
    is: kindTest(api.SyntaxKind),
    fileNames: () => program.getSourceFiles().map(({ fileName }) => fileName),
    sourceFile: (fileName) => program.getSourceFile(fileName)!,
    syntaxErrors: (names) =>
      names.flatMap((name) => program.getSyntacticDiagnostics(program.getSourceFile(name)).map(plain)),
    typeErrors: (name) => program.getSemanticDiagnostics(program.getSourceFile(name)).map(plain),
    prefetch() {},
    typesAt: (nodes) => nodes.map((node) => checker.getTypeAtLocation(node)),
    symbolsAt: (nodes) => nodes.map((node) => checker.getSymbolAtLocation(node)),
    declarationsOf: (symbol) => symbol.declarations ?? [],
    firstDeclarationOf: (symbol) => symbol.declarations?.[0],
    membersOf: (type) => (type as ts.UnionType).types,
    valueTypeOf: (index) => index.type,
    targetOf: (type) => (type as ts.TypeReference).target,
    parametersOf: (target) => ({
      outer: target.outerTypeParameters?.length ?? 0,
      own: target.localTypeParameters ?? [],
    }),
    aliasOf: ({ aliasSymbol: symbol, aliasTypeArguments: typeArguments = [] }) => symbol && { symbol, typeArguments },
    isModule: api.isExternalModule,
    hasQuestionMark: (member) => (member as ts.PropertyDeclaration).questionToken !== undefined,
    close() {},
  };
}
