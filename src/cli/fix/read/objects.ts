// Reads object types: collections, the platform's classes, the project's classes, and plain objects.
import type ts from 'typescript';
import type { Compiler } from '../compiler/compiler';
import { has, UNRESOLVED, unsayable, without, type Key, type Shape } from './shape';
import { classDeclarationOf, isAmbient, isUnresolved, nameOf } from './syntax';
import type { TypeReader } from './type-reader';

const COLLECTIONS = new Map<string, 'list' | 'set' | 'map'>([
  ['Array', 'list'],
  ['ReadonlyArray', 'list'],
  ['Set', 'set'],
  ['ReadonlySet', 'set'],
  ['Map', 'map'],
  ['ReadonlyMap', 'map'],
]);
const BOXES = new Map<string, 'string' | 'number' | 'boolean' | 'bigint'>([
  ['String', 'string'],
  ['Number', 'number'],
  ['Boolean', 'boolean'],
  ['BigInt', 'bigint'],
]);
const TEXT_CLASSES = ['Date', 'URL', 'Uint8Array', 'Buffer'];
/** Members by which a promise, a collection or the relation of an ORM is known. What it holds is on the wire. */
const WRAPPER_MARKS = ['then', 'loadItems', 'loadOrFail', 'copyWithin'];

/** The namespace of something that the platform declares, or `global`. */
function platformScopeOf(symbol: ts.Symbol, compiler: Compiler): string | undefined {
  const declaration = compiler.firstDeclarationOf(symbol);
  if (declaration === undefined || !isAmbient(declaration, compiler)) return undefined;
  const { parent } = declaration;
  if (compiler.is(parent, 'ModuleBlock')) return nameOf(parent.parent)?.replace(/^(node:)?url$/, 'global');
  return compiler.is(parent, 'SourceFile') && !compiler.isModule(parent) ? 'global' : undefined;
}

/** The type that a promise gives. */
export function awaitedOf(type: ts.Type, compiler: Compiler): ts.Type {
  const symbol = type.flags & compiler.TypeFlags.Object ? type.getSymbol() : undefined;
  const isPromise = symbol?.name === 'Promise' && platformScopeOf(symbol, compiler) === 'global';
  return isPromise ? compiler.checker.getTypeArguments(type as ts.TypeReference)[0] : type;
}

export function readObjectType(type: ts.Type, reader: TypeReader): Shape {
  const { compiler } = reader;
  const { checker, ObjectFlags, SymbolFlags } = compiler;
  const { objectFlags } = type as ts.ObjectType;
  const target = objectFlags & ObjectFlags.Reference ? compiler.targetOf(type) : undefined;
  const typeArguments = (): readonly ts.Type[] => checker.getTypeArguments(type as ts.TypeReference);
  if (target !== undefined && target.objectFlags & ObjectFlags.Tuple) {
    const { elementFlags } = target as ts.TupleType;
    if (elementFlags.some((flag) => flag !== compiler.ElementFlags.Required))
      return unsayable('a tuple of no fixed length');
    return [
      {
        kind: 'tuple',
        inner: typeArguments()
          .slice(0, elementFlags.length)
          .map((item) => reader.readItem(item)),
      },
    ];
  }

  const symbol = objectFlags & (ObjectFlags.Reference | ObjectFlags.ClassOrInterface) ? type.getSymbol() : undefined;
  if (symbol === undefined) {
    const alias = objectFlags & ObjectFlags.Mapped ? compiler.aliasOf(type) : undefined;
    const isReadonly = alias?.symbol.name === 'Readonly' && platformScopeOf(alias.symbol, compiler) === 'global';
    return isReadonly ? reader.read(alias.typeArguments[0]) : readPlainObject(type, reader);
  }

  const { name } = symbol;
  const mayBePlatform =
    COLLECTIONS.has(name) ||
    BOXES.has(name) ||
    TEXT_CLASSES.includes(name) ||
    symbol.flags & (SymbolFlags.Variable | SymbolFlags.Class);
  const scope = mayBePlatform ? platformScopeOf(symbol, compiler) : undefined;
  if (scope === 'Temporal' || (scope === 'global' && TEXT_CLASSES.includes(name)))
    return [{ kind: 'class', symbol, inner: [], isText: true }];
  if (scope === 'global' && BOXES.has(name)) return [{ kind: BOXES.get(name)! }];
  if (scope === 'global' && COLLECTIONS.has(name)) {
    const kind = COLLECTIONS.get(name)!;
    const inner = typeArguments()
      .slice(0, kind === 'map' ? 2 : 1)
      .map((item) => reader.readItem(item));
    return kind === 'map' && !isKey(inner[0])
      ? unsayable('a Map whose keys are not scalars of one kind')
      : [{ kind, inner }];
  }
  if (symbol.flags & SymbolFlags.Class) return readClass(type, symbol, reader);
  return hasUnresolvedBase(symbol, compiler) ? unsayable(UNRESOLVED) : readPlainObject(type, reader);
}

/** An interface that extends one which is not found has fewer keys than it should. */
function hasUnresolvedBase(symbol: ts.Symbol, compiler: Compiler, seen = new Set<ts.Symbol>()): boolean {
  if (seen.has(symbol)) return false;
  seen.add(symbol);
  const bases = compiler
    .declarationsOf(symbol)
    .flatMap((node) => (compiler.is(node, 'InterfaceDeclaration') ? [...(node.heritageClauses?.[0].types ?? [])] : []));
  return compiler.typesAt(bases).some((base) => {
    const parent = base.getSymbol();
    return isUnresolved(base, compiler) || (parent !== undefined && hasUnresolvedBase(parent, compiler, seen));
  });
}

function isKey(shape: Shape): boolean {
  const kinds = new Set(shape.map((part) => (part.kind === 'literal' ? typeof part.value : part.kind)));
  const isScalar = shape.every((part) =>
    part.kind === 'class'
      ? part.isText
      : ['string', 'number', 'boolean', 'bigint', 'literal', 'param'].includes(part.kind),
  );
  return kinds.size === 1 && isScalar;
}

function readClass(type: ts.Type, symbol: ts.Symbol, reader: TypeReader): Shape {
  const { compiler } = reader;
  const { checker, TypeFlags } = compiler;
  const declaration = classDeclarationOf(symbol, compiler)!;
  const isInstalled = isAmbient(declaration, compiler);
  const mayWrap = isInstalled || declaration.heritageClauses !== undefined;
  if (mayWrap && WRAPPER_MARKS.some((mark) => checker.getPropertyOfType(type, mark))) {
    return unsayable(`${symbol.name}, which wraps what is on the wire`);
  }
  if (declaration.typeParameters === undefined) return [{ kind: 'class', symbol, inner: [] }];

  const { outer, own } = compiler.parametersOf(compiler.targetOf(type));
  const given = checker.getTypeArguments(type as ts.TypeReference).slice(outer, outer + own.length);
  // As in luxon's DateTime<true>, such an argument is the type of no field.
  const isFlag = (argument: ts.Type, index: number): boolean =>
    (argument.flags & TypeFlags.BooleanLike) !== 0 && checker.getDefaultFromTypeParameter(own[index]) !== undefined;
  const inner = isInstalled && given.every(isFlag) ? [] : given.map((argument) => reader.readItem(argument));
  return [{ kind: 'class', symbol, inner }];
}

export function readPlainObject(type: ts.Type, reader: TypeReader): Shape {
  const { checker, declarationsOf, SymbolFlags, SignatureKind } = reader.compiler;
  const properties = checker.getPropertiesOfType(type);
  const indexes = checker.getIndexInfosOfType(type);
  if (
    [SignatureKind.Call, SignatureKind.Construct].some((kind) => checker.getSignaturesOfType(type, kind).length > 0)
  ) {
    return unsayable('a function, which JSON cannot hold');
  }
  if (properties.some(({ flags }) => flags & SymbolFlags.Method)) return unsayable('an object with methods');
  if (indexes.length > 0) {
    const isFree = (property: ts.Symbol): boolean =>
      (property.flags & SymbolFlags.Optional) !== 0 && has(reader.read(checker.getTypeOfSymbol(property)), 'unknown');
    if (!properties.every(isFree)) return unsayable('an object with both fixed keys and an index signature');
    const index = indexes.find(({ keyType }) => has(reader.read(keyType), 'string'));
    if (index === undefined) return unsayable('a record whose keys are not any string');
    const values = without(reader.read(reader.compiler.valueTypeOf(index)), 'undefined');
    return values.length === 0 ? unsayable('a record without values') : [{ kind: 'record', inner: [values] }];
  }
  if (properties.length === 0) return unsayable('an object whose keys are not declared');

  const [keys, inner]: [Key[], Shape[]] = [[], []];
  // By name, so that every compiler meets the same obstacle first.
  for (const property of [...properties].sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const { name, escapedName, flags } = property;
    if (`${escapedName}`.startsWith('__@')) return unsayable('an object with a symbol for a key');
    if (name === 'constructor' || name === '__proto__') return unsayable(`an object with the key "${name}"`);
    const declarations = declarationsOf(property);
    if (!declarations.every(reader.isPlainMember)) {
      return unsayable(`a copy of the class member "${name}", which would lose what its class says about it`);
    }
    const shape = reader.read(checker.getTypeOfSymbol(property));
    const obstacle = shape.find((part) => part.kind === 'unsayable');
    if (obstacle !== undefined) return unsayable(obstacle.reason);
    const values = without(shape, 'undefined');
    if (values.length === 0) continue;
    keys.push({
      name,
      isOptional: (flags & SymbolFlags.Optional) !== 0 || values.length < shape.length,
      declaration: declarations[0],
    });
    inner.push(values);
  }
  return [{ kind: 'object', keys, inner }];
}
