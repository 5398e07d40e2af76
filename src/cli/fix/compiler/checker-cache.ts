// Saves round trips to the checker of TypeScript 7, by remembering its answers and by asking many questions at once.
import type ts from 'typescript';
import type { Unchecked } from '../../../converter/context';
import { kindTest, type Checker, type Enums, type Questions } from './compiler';
import { firstOfEqualNodes } from './equal-nodes';

const BATCH_SIZE = 2000;

export function remembering<Key, Answer>(ask: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new Map<Key, Answer>();
  return (key) => answers.get(key) ?? (answers.has(key) ? answers : answers.set(key, ask(key))).get(key)!;
}

interface Question<Key, Answer> {
  one(key: Key): Answer;
  all(keys: readonly Key[]): Answer[];
}

function question<Key, Answer>(askAll: (keys: Key[]) => Answer[]): Question<Key, Answer> {
  const answers = new Map<Key, Answer>();
  function all(keys: readonly Key[]): Answer[] {
    const open = [...new Set(keys)].filter((key) => !answers.has(key));
    for (let start = 0; start < open.length; start += BATCH_SIZE) {
      const some = open.slice(start, start + BATCH_SIZE);
      askAll(some).forEach((answer, at) => answers.set(some[at], answer));
    }
    return keys.map((key) => answers.get(key)!);
  }
  return { all, one: (key) => (answers.has(key) ? answers.get(key)! : all([key])[0]) };
}

export interface CheckerCache {
  readonly checker: Checker;
  readonly types: Question<ts.Node, ts.Type>;
  readonly symbols: Question<ts.Node, ts.Symbol | undefined>;
  readonly members: Question<ts.Type, readonly ts.Type[]>;
  prefetch(questions: Questions): void;
}

export function checkerCache(
  api: Unchecked,
  checker: Unchecked,
  { SyntaxKind, TypeFlags, ObjectFlags, SymbolFlags }: Enums,
): CheckerCache {
  /** Each method of the API has a form, `gen`, that can be part of a batch. */
  const batched = <Key, Answer>(request: (key: Unchecked) => unknown): Question<Key, Answer> =>
    question((keys) => api.batch(...keys.map(request)));
  const firstOf = remembering(firstOfEqualNodes(kindTest(SyntaxKind)));
  function aboutNodes<Answer>(askAll: (nodes: ts.Node[]) => Answer[]): Question<ts.Node, Answer> {
    const { one, all } = question(askAll);
    return { one: (node) => one(firstOf(node)), all: (nodes) => all(nodes.map(firstOf)) };
  }
  const types = aboutNodes<ts.Type>(checker.getTypeAtLocation);
  const symbols = aboutNodes<ts.Symbol | undefined>(checker.getSymbolAtLocation);
  const typesOfSymbols = question<ts.Symbol, ts.Type>(checker.getTypeOfSymbol);
  const members = batched<ts.Type, ts.Type[]>((type) => type.getTypes.gen());
  const symbolsOfTypes = batched<ts.Type, unknown>((type) => type.getSymbol.gen());
  const typeArguments = batched<ts.Type, ts.Type[]>(checker.getTypeArguments.gen);
  const exported = batched<ts.Symbol, ts.Symbol[]>(checker.getExportsOfModule.gen);
  const properties = remembering((name: string) =>
    batched<ts.Type, ts.Symbol | undefined>((type) => checker.getPropertyOfType.gen(type, name)),
  );

  const cached: Partial<Checker> = {
    getAliasedSymbol: remembering(checker.getAliasedSymbol),
    getDeclaredTypeOfSymbol: remembering(checker.getDeclaredTypeOfSymbol),
    getExportsOfModule: exported.one,
    getPropertyOfType: (type, name) => properties(name).one(type),
    getSymbolAtLocation: symbols.one,
    getTypeArguments: typeArguments.one,
    getTypeAtLocation: types.one,
    getTypeOfSymbol: typesOfSymbols.one,
  };

  function prefetch(questions: Questions): void {
    exported.all(
      symbols
        .all(questions.symbols)
        .filter((symbol): symbol is ts.Symbol => Boolean(symbol && symbol.flags & SymbolFlags.ValueModule)),
    );
    const found = types.all(questions.types);
    const stated = types.all(questions.stated).filter(({ flags }) => flags & TypeFlags.Object);
    const held = ['~value', 'prototype']
      .flatMap((name) => properties(name).all(stated))
      .filter((symbol) => symbol !== undefined);
    const outer = [...new Set([...found, ...typesOfSymbols.all(held)])];
    const isReference = (type: ts.Type): boolean =>
      ((type as ts.ObjectType).objectFlags & ObjectFlags.Reference) !== 0 && (type.flags & TypeFlags.Object) !== 0;
    const inner = [
      ...members.all(outer.filter(({ flags }) => flags & TypeFlags.Union)),
      ...typeArguments.all(outer.filter(isReference)),
    ];
    symbolsOfTypes.all(
      [...outer, ...inner.flat()].filter(({ flags }) => flags & (TypeFlags.Object | TypeFlags.EnumLiteral)),
    );
  }

  return {
    checker: new Proxy(checker, { get: (_, name: keyof Checker) => cached[name] ?? checker[name] }),
    types,
    symbols,
    members,
    prefetch,
  };
}
