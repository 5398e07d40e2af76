// Reads the checker's types into shapes. What no type of classwire's says exactly becomes an `unsayable` part.
import type ts from 'typescript';
import type { Compiler } from '../compiler/compiler';
import { whyNoUnion } from './distinct';
import { readObjectType, readPlainObject } from './objects';
import { has, unionOf, UNRESOLVED, unsayable, type EnumMember, type Shape } from './shape';
import { isUnresolved, nameOf, once } from './syntax';

const MAX_DEPTH = 12;

const enumMembersOf = once((owner: ts.Symbol, compiler: Compiler): Map<unknown, EnumMember> => {
  const nodes = compiler
    .declarationsOf(owner)
    .flatMap((node) => (compiler.is(node, 'EnumDeclaration') ? [...node.members] : []));
  const values = compiler.typesAt(nodes).map((type) => (type as ts.LiteralType).value);
  const { size } = new Set(values);
  const members = nodes.map(
    (node, position) => [values[position], { name: nameOf(node)!, position, owner, size }] as const,
  );
  // Of two members with one value, the first names it.
  return new Map(members.reverse());
});

const enumOf = once((node: ts.EnumDeclaration, { checker }: Compiler) => checker.getSymbolAtLocation(node.name)!);

export class TypeReader {
  private readonly shapes = new Map<ts.Type, Shape>();
  private readonly open: ts.Type[] = [];
  /** How often a type was cut short. A shape that was is right only where it was read. */
  private cuts = 0;

  /** @param isPlainMember Whether a member of a class may be copied as a key of a plain object. */
  constructor(
    readonly compiler: Compiler,
    readonly isPlainMember: (declaration: ts.Node) => boolean,
  ) {}

  read(type: ts.Type): Shape {
    const known = this.shapes.get(type);
    if (known !== undefined) return known;
    if (this.open.includes(type) || this.open.length > MAX_DEPTH) {
      this.cuts++;
      return unsayable('a type that contains itself, which only a class can do', type);
    }
    const { cuts } = this;
    this.open.push(type);
    const shape = this.readAfresh(type).map((part) => (part.type ? part : { ...part, type }));
    this.open.pop();
    if (this.cuts === cuts || this.open.length === 0) this.shapes.set(type, shape);
    return shape;
  }

  /** The shape of an item, where JSON has no way to say `undefined`. */
  readItem(type: ts.Type): Shape {
    const shape = this.read(type);
    return has(shape, 'undefined') ? unsayable('undefined as an item, which JSON cannot hold', type) : shape;
  }

  private readAfresh(type: ts.Type): Shape {
    const { compiler } = this;
    const { TypeFlags: Flags } = compiler;
    const { flags } = type;
    if (isUnresolved(type, compiler)) return unsayable(UNRESOLVED);
    if (flags & (Flags.Any | Flags.Unknown)) return [{ kind: 'unknown' }];
    if (flags & Flags.String) return [{ kind: 'string' }];
    if (flags & Flags.Number) return [{ kind: 'number' }];
    if (flags & Flags.Boolean) return [{ kind: 'boolean' }];
    if (flags & Flags.BigInt) return [{ kind: 'bigint' }];
    if (flags & Flags.Null) return [{ kind: 'null' }];
    if (flags & Flags.Undefined) return [{ kind: 'undefined' }];
    if (flags & Flags.Union) return this.readUnion(type);
    if (flags & Flags.BooleanLiteral)
      return [{ kind: 'literal', value: compiler.checker.typeToString(type) === 'true' }];
    if (flags & (Flags.StringLiteral | Flags.NumberLiteral)) return this.readLiteral(type as ts.StringLiteralType);
    if (flags & Flags.Intersection) return this.readIntersection(type);
    if (flags & Flags.TypeParameter) return this.readParameter(type);
    if (flags & Flags.Object) return readObjectType(type, this);
    if (flags & Flags.Enum) return unsayable('an enum with a computed member');
    if (flags & (Flags.TemplateLiteral | Flags.StringMapping)) return unsayable('a pattern of text');
    if (flags & Flags.NonPrimitive) return unsayable('an object whose keys are not declared');
    if (flags & Flags.Instantiable) return unsayable('a type that is computed from a type parameter');
    return unsayable(`${compiler.checker.typeToString(type)}, which JSON cannot hold`);
  }

  private readUnion(type: ts.Type): Shape {
    const shape = unionOf(this.compiler.membersOf(type).map((member) => this.read(member)));
    const reason = whyNoUnion(shape, this);
    if (reason === undefined) return shape;
    return [...unsayable(reason), ...shape.filter(({ kind }) => kind === 'null' || kind === 'undefined')];
  }

  private readLiteral(type: ts.StringLiteralType | ts.NumberLiteralType): Shape {
    const { compiler } = this;
    const { value } = type;
    if (typeof value === 'number' && !Number.isFinite(value)) return unsayable(`${value}, which JSON cannot hold`);
    if (!(type.flags & compiler.TypeFlags.EnumLiteral)) return [{ kind: 'literal', value }];
    const declaration = compiler
      .declarationsOf(type.getSymbol()!)
      .find((node) => compiler.is(node, 'EnumMember', 'EnumDeclaration'))!;
    const owner = enumOf(compiler.is(declaration, 'EnumMember') ? declaration.parent : declaration, compiler);
    return [{ kind: 'literal', value, member: enumMembersOf(owner, compiler).get(value) }];
  }

  private readParameter(type: ts.Type): Shape {
    const { is, declarationsOf } = this.compiler;
    const symbol = type.getSymbol();
    const node = symbol && declarationsOf(symbol)[0];
    const parameters = is(node?.parent, 'ClassDeclaration', 'ClassExpression') ? node.parent.typeParameters : undefined;
    const index = [...(parameters ?? [])].findIndex((parameter) => parameter === node);
    return index < 0 ? unsayable('a type parameter that is not one of its class') : [{ kind: 'param', index }];
  }

  /** A brand, as in `string & { __brand: 'Id' }`, exists only for the compiler. */
  private readIntersection(type: ts.Type): Shape {
    const { checker, membersOf, TypeFlags } = this.compiler;
    const members = membersOf(type);
    const primitives = members.filter(({ flags }) => !(flags & (TypeFlags.Object | TypeFlags.NonPrimitive)));
    const isBrand = (member: ts.Type): boolean =>
      checker.getIndexInfosOfType(member).length === 0 &&
      checker
        .getPropertiesOfType(member)
        .every(({ escapedName }) => /^(__@|_*(__brand|_brand|__tag)$)/i.test(`${escapedName}`));
    const carriers = primitives.length > 0 ? primitives : members.filter((member) => !isBrand(member));
    const isGeneric = primitives.some(({ flags }) => flags & TypeFlags.TypeParameter);
    if (carriers.length === 1 && !isGeneric) return this.read(carriers[0]);
    const arePlain = carriers.every((member) =>
      this.read(member).every(({ kind }) => ['object', 'record'].includes(kind)),
    );
    return carriers.length > 1 && arePlain
      ? readPlainObject(type, this)
      : unsayable('an intersection that is no plain object');
  }
}
