// The adapter for TypeScript 7.1, whose checker runs in a process of its own.
import { dirname } from 'node:path';
import type ts from 'typescript';
import type { Unchecked } from '../../../converter/context';
import { kindTest, type Checker, type Compiler, type Diagnostic } from './compiler';

/** Remembers the answers about each symbol or type, to save round trips. */
function remembering<Key, Answer>(ask: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new Map<Key, Answer>();
  return (key) => (answers.has(key) ? answers : answers.set(key, ask(key))).get(key)!;
}

/** @param load Loads an entry point of the `typescript` package, whose declarations this build does not have. */
export function nativeCompiler(load: (entryPoint: string) => Unchecked, configFile: string): Compiler {
  const {
    API,
    flattenDiagnosticMessage,
    TypeFlags,
    ObjectFlags,
    SymbolFlags,
    ElementFlags,
    SignatureKind,
    ModuleKind,
  } = load('sync');
  const { SyntaxKind } = load('ast');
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
  const remembered: Partial<Checker> = {
    getAliasedSymbol: remembering(checker.getAliasedSymbol),
    getDeclaredTypeOfSymbol: remembering(checker.getDeclaredTypeOfSymbol),
    getExportsOfModule: remembering(checker.getExportsOfModule),
    getTypeOfSymbol: remembering(checker.getTypeOfSymbol),
  };

  return {
    ...{ SyntaxKind, TypeFlags, ObjectFlags, SymbolFlags, ElementFlags, SignatureKind, ModuleKind },
    config,
    configErrors: [...(error ? [error] : []), ...(config.errors ?? [])].map(plain),
    checker: new Proxy(checker, { get: (_, name: keyof Checker) => remembered[name] ?? checker[name] }),
    is: kindTest(SyntaxKind),
    fileNames: () => program.getSourceFileNames(),
    sourceFile: remembering((fileName) => program.getSourceFile(fileName)),
    syntaxErrors: (names) => (names.length === 0 ? [] : program.getSyntacticDiagnostics(names).map(plain)),
    typesAt: (nodes) => (nodes.length === 0 ? [] : checker.getTypeAtLocation(nodes)),
    symbolsAt: (nodes) => (nodes.length === 0 ? [] : checker.getSymbolAtLocation(nodes)),
    declarationsOf: remembering((symbol: Unchecked): ts.Declaration[] =>
      symbol.declarations.flatMap((handle: Unchecked) => handle.resolve(project) ?? []),
    ),
    membersOf: (type: Unchecked) => type.getTypes(),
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
    hasQuestionMark: (member: Unchecked) =>
      (member.postfixToken ?? member.questionToken)?.kind === SyntaxKind.QuestionToken,
    close: () => api.close(),
  };
}
