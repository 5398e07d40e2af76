// The adapter for TypeScript 7.1, whose checker runs in a process of its own.
import { dirname } from 'node:path';
import type ts from 'typescript';
import type { Unchecked } from '../../../converter/context';
import { checkerCache, remembering } from './checker-cache';
import { enumsOf, kindTest, type Compiler, type Diagnostic } from './compiler';

/** @param load Loads an entry point of the `typescript` package, whose declarations this build does not have. */
export function nativeCompiler(load: (entryPoint: string) => Unchecked, configFile: string): Compiler {
  const { API, flattenDiagnosticMessage, ...sync } = load('sync');
  const enums = enumsOf({ ...sync, ...load('ast') });
  const { SyntaxKind } = enums;
  const plain = (diagnostic: Unchecked): Diagnostic => ({
    code: diagnostic.code,
    message: flattenDiagnosticMessage(diagnostic, ' '),
    fileName: diagnostic.fileName,
    position: diagnostic.pos,
  });
  const api = new API({ cwd: dirname(configFile) });
  const config = api.parseConfigFile(configFile);
  const { error } = api.readConfigFile(configFile);
  const program = api.createProgram(config.fileNames, { ...config.options, strictNullChecks: true });
  const project = program.getProject();
  const { checker } = project;
  const cache = checkerCache(api, checker, enums);

  return {
    ...enums,
    config,
    configErrors: [...(error ? [error] : []), ...(config.errors ?? [])].map(plain),
    checker: cache.checker,
    is: kindTest(SyntaxKind),
    fileNames: () => program.getSourceFileNames(),
    sourceFile: remembering((fileName) => program.getSourceFile(fileName)),
    syntaxErrors: (names) => (names.length === 0 ? [] : program.getSyntacticDiagnostics(names).map(plain)),
    typeErrors: (name) => program.getSemanticDiagnostics(name).map(plain),
    prefetch: cache.prefetch,
    typesAt: cache.types.all,
    symbolsAt: cache.symbols.all,
    declarationsOf: remembering((symbol: Unchecked): ts.Declaration[] =>
      symbol.declarations.flatMap((handle: Unchecked) => handle.resolve(project) ?? []),
    ),
    firstDeclarationOf: remembering((symbol: Unchecked) => symbol.declarations[0]?.resolve(project)),
    membersOf: cache.members.one,
    valueTypeOf: (index: Unchecked) => index.valueType,
    targetOf: (type: Unchecked) => type.getTarget(),
    parametersOf: (target: Unchecked) => ({
      outer: target.getOuterTypeParameters().length,
      own: target.getLocalTypeParameters(),
    }),
    aliasOf(type: Unchecked) {
      const symbol = type.getAliasSymbol();
      return symbol && { symbol, typeArguments: type.getAliasTypeArguments() };
    },
    isModule: (file: Unchecked) => file.externalModuleIndicator !== undefined,
    hasQuestionMark: (member: Unchecked) =>
      (member.postfixToken ?? member.questionToken)?.kind === SyntaxKind.QuestionToken,
    close: () => api.close(),
  };
}
