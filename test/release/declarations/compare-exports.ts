// Compares all that two copies of the package declare: entry points, exports, and what they add to Express and Fastify.
import ts from 'typescript';
import { TypeComparison, type Flow } from './compare-types';
import { compile, entryPointsOf, isFileOf, type Copy } from './program';

const ADDED_TO = 'addedTo_';

/** What two copies add to another module would merge. As a namespace, it is one more export of each. */
const withAugmentationsExported = ({ folder, edit = String }: Copy): Copy => ({
  folder,
  edit: (text) =>
    edit(text).replace(
      /^declare (?:global|module ['"](.+)['"]) \{/gm,
      (_, name = 'global') => `export declare namespace ${ADDED_TO}${name.replace(/\W/g, '_')} {`,
    ),
});

/** Each way in which `current` fails a program that compiles with `released`. */
export function breaksOfDeclarations(released: Copy, current: Copy): string[] {
  const copies = [released, current].map(withAugmentationsExported);
  const [before, after] = copies.map(entryPointsOf);
  const program = compile([...before.values(), ...after.values()], copies);
  const checker = program.getTypeChecker();
  const types = new TypeComparison(checker, (symbol) =>
    (symbol?.declarations ?? []).some((node) => copies.some((copy) => isFileOf(copy, node.getSourceFile().fileName))),
  );

  const moduleOf = (file: string) => checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
  const unalias = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const exportsOf = (module: ts.Symbol) =>
    new Map(checker.getExportsOfModule(module).map((symbol) => [symbol.name, symbol]));

  function is(symbol: ts.Symbol, meaning: ts.SymbolFlags): boolean {
    const isTypeOnly = symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
    return (unalias(symbol).flags & meaning) !== 0 && !(isTypeOnly && meaning === ts.SymbolFlags.Value);
  }

  function typeParametersOf({ declarations = [] }: ts.Symbol): ts.Type[] {
    const nodes = ts.getEffectiveTypeParameterDeclarations(declarations[0] as ts.DeclarationWithTypeParameters);
    return nodes.map((node) => checker.getTypeAtLocation(node));
  }

  function compareExport(old: ts.Symbol, now: ts.Symbol | undefined, flows: Flow[]): string[] {
    const meanings = [ts.SymbolFlags.Value, ts.SymbolFlags.Type].filter((meaning) => is(old, meaning));
    if (now === undefined || !meanings.every((meaning) => is(now, meaning))) return [': is gone'];
    const [was, kept] = [old, now].map(unalias);
    if (was.flags & ts.SymbolFlags.Module) return compareModules(was, kept, '.', ['out']);

    const breaks: string[] = [];
    if (is(old, ts.SymbolFlags.Value)) {
      breaks.push(...types.breaks(checker.getTypeOfSymbol(was), checker.getTypeOfSymbol(kept), 'out'));
    }
    if (is(old, ts.SymbolFlags.Type)) {
      const [oldType, newType] = [was, kept].map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));
      breaks.push(...flows.flatMap((flow) => types.breaks(oldType, newType, flow)));
      breaks.push(...types.compareTypeParameters(typeParametersOf(was), typeParametersOf(kept)));
      // Programs add to `Register`, which only an interface allows.
      if (was.name === 'Register' && !is(now, ts.SymbolFlags.Interface)) breaks.push(': is no longer an interface');
    }
    return breaks;
  }

  function compareModules(old: ts.Symbol, now: ts.Symbol, separator: string, flows: Flow[]): string[] {
    const kept = exportsOf(now);
    return [...exportsOf(old)].flatMap(([name, symbol]) =>
      compareExport(symbol, kept.get(name), flows).map((line) => separator + name.replace(ADDED_TO, '') + line),
    );
  }

  const breaks = [...before].flatMap(([name, file]) => {
    if (!after.has(name)) return [`${name}: is gone`];
    return compareModules(moduleOf(file), moduleOf(after.get(name)!), ' ', ['in', 'out']).map((line) => name + line);
  });
  return [...new Set(breaks)];
}
