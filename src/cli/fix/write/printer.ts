// Prints a shape as one of classwire's types. Where the decorator had a piece that still fits, such as
// `t.date('unix')` for a `Date` that has become a list, that piece is printed in its place.
import type ts from 'typescript';
import { fits } from '../fits';
import type { Project } from '../project';
import { annotationOf, type Field } from '../read/fields';
import {
  has,
  innerOf,
  UNANNOTATED,
  UNRESOLVED,
  without,
  type Part,
  type PartOf,
  type Refinement,
  type Shape,
} from '../read/shape';
import { IDENTIFIER, isAmbient, modifiersOf } from '../read/syntax';
import { globalName, libraryName, valueName, visibleName, type Name } from './names';
import { sortBy, writtenIn, type Written } from './order';
import { styleOf } from './style';

/** Why a field is left as it is, as the rest of a sentence. */
export class Obstacle extends Error {}

/** Whether a file may begin to load another: for a class, or only for a nicer spelling of an enum. */
export type MayLoad = (file: ts.SourceFile, other: ts.SourceFile, isNeeded: boolean) => boolean;

type Literal = PartOf<'literal'>;

const ADVICE = new Map([
  [UNANNOTATED, 'Give it one'],
  [UNRESOLVED, 'Install or generate that first'],
]);
const SCALARS = { string: 'String', number: 'Number', boolean: 'Boolean', bigint: 'BigInt' };
const KINDS = [
  'string',
  'number',
  'bigint',
  'boolean',
  'param',
  'class',
  'object',
  'record',
  'map',
  'list',
  'set',
  'tuple',
];

export class Printer {
  readonly names: Name[] = [];
  readonly kept = new Set<Refinement>();

  constructor(
    private readonly field: Field,
    private readonly project: Project,
    private readonly mayLoad: MayLoad,
  ) {}

  use(name: Name): string {
    this.names.push(name);
    return name.text;
  }

  /** @param stated What the decorator had in this place. */
  print(shape: Shape, stated: Shape): string {
    const members: string[] = [];
    let rest = shape;
    for (const refinement of this.refinementsIn(stated)) {
      const taken = this.takenBy(refinement, rest);
      if (taken.length === 0) continue;
      this.kept.add(refinement);
      members.push(refinement.node.getText());
      rest = rest.filter((part) => !taken.includes(part));
    }
    const literals = rest.filter((part): part is Literal => part.kind === 'literal');
    if (literals.length > 0) members.push(this.literals(literals));
    const nameOf = (part: Part): string => (part.kind === 'class' ? part.symbol.name : '');
    const others = sortBy(without(rest, 'literal', 'null'), (part) => [KINDS.indexOf(part.kind), nameOf(part)]);
    const printed = others.map((part) => ({ part, text: this.part(part, stated) }));
    members.push(...sortBy(printed, ({ part, text }) => [KINDS.indexOf(part.kind), text]).map(({ text }) => text));
    if (members.length === 0) return this.call('literal', 'null');
    const type = members.length === 1 ? members[0] : this.call('union', ...members);
    return has(rest, 'null') ? this.call('nullable', type) : type;
  }

  /** Those of this place, and those of a list that this place no longer is. */
  private refinementsIn(stated: Shape): Set<Refinement> {
    const [only, ...others] = without(stated, 'null');
    const isUnwrapped = others.length === 0 && only?.refinement === undefined && ['list', 'set'].includes(only?.kind);
    return new Set([...stated, ...(isUnwrapped ? innerOf(only)[0] : [])].flatMap(({ refinement }) => refinement ?? []));
  }

  /** The parts that a piece of the old type can stand for. */
  private takenBy({ shape }: Refinement, wanted: Shape): Shape {
    const values = without(wanted, 'null');
    const nulls = has(shape, 'null') ? wanted.filter(({ kind }) => kind === 'null') : [];
    const choices = [values, values.filter(({ kind }) => kind === 'literal'), ...values.map((part) => [part])];
    const choice = choices.find((parts) => parts.length > 0 && fits(shape, [...parts, ...nulls], this.project));
    return choice === undefined ? [] : [...choice, ...nulls];
  }

  private call(maker: string, ...values: string[]): string {
    return `${this.use(libraryName('t', this.field.cls, this.project))}.${maker}(${values.join(', ')})`;
  }

  private part(part: Part, stated: Shape): string {
    const { field, project } = this;
    const isAlike = (other: Part): boolean =>
      other.kind === part.kind || [other, part].every(({ kind }) => ['list', 'set'].includes(kind));
    const before = stated.find((other) => isAlike(other) && other.refinement === undefined);
    const inner = (): string[] =>
      innerOf(part).map((shape, at) => this.print(shape, before ? (innerOf(before)[at] ?? []) : stated));
    switch (part.kind) {
      case 'unsayable':
        throw new Obstacle(`has ${part.reason}. ${ADVICE.get(part.reason) ?? 'State its type by hand'}`);
      case 'unknown':
        return `${this.use(libraryName('t', field.cls, project))}.unknown`;
      case 'param':
        return this.call('param', `${part.index}`);
      case 'list':
        return `[${inner()[0]}]`;
      case 'set':
      case 'record':
      case 'map':
      case 'tuple':
        return this.call(part.kind, ...inner());
      case 'object':
        return this.object(part, before as PartOf<'object'> | undefined);
      case 'class':
        return part.inner.length === 0 ? this.className(part) : this.call('generic', this.className(part), ...inner());
      default:
        return this.use(globalName(SCALARS[part.kind as keyof typeof SCALARS], field.cls, project));
    }
  }

  private className({ symbol, isText }: PartOf<'class'>): string {
    const {
      field: { cls, file },
      project,
    } = this;
    const isGlobal = isText && symbol.name === 'URL' && visibleName(symbol, cls, project) === undefined;
    const name = isGlobal ? globalName(symbol.name, cls, project) : valueName(symbol, cls, project);
    if (name === undefined)
      throw new Obstacle(`has the class ${symbol.name}, which no import reaches. Export it, and import it here`);
    if (name.source !== undefined && !this.mayLoad(file, name.source, true)) {
      throw new Obstacle(
        `has the class ${symbol.name}, whose import would close a circle of files that need each other as they load. Move the classes into one file`,
      );
    }
    return this.use(name);
  }

  private object({ keys, inner }: PartOf<'object'>, before: PartOf<'object'> | undefined): string {
    const { quote } = styleOf(this.field.file, this.project);
    const sorted = sortBy(keys, ({ name, declaration }) =>
      declaration ? [declaration.getSourceFile().fileName, declaration.pos, name] : ['', this.positionOf(name), name],
    );
    const entries = sorted.map((key) => {
      const { name } = key;
      const label = name === '__proto__' ? `[${quote(name)}]` : IDENTIFIER.test(name) ? name : quote(name);
      const stated = before?.inner[before.keys.findIndex((other) => other.name === name)];
      return `${label}: ${this.print(inner[keys.indexOf(key)], stated ?? [])}`;
    });
    const optional = sorted.filter(({ isOptional }) => isOptional).map(({ name }) => quote(name));
    return this.call(
      'object',
      `{ ${entries.join(', ')} }`,
      ...(optional.length > 0 ? [`{ optional: [${optional.join(', ')}] }`] : []),
    );
  }

  private get written(): Written {
    const { member } = this.field;
    const node = annotationOf(member, this.project);
    return node === undefined ? { words: [], constants: [] } : writtenIn(node, this.project);
  }

  private positionOf(word: string): number {
    const position = this.written.words.indexOf(word);
    return position < 0 ? Infinity : position;
  }

  private optionalName(name: Name | undefined): Name | undefined {
    return name?.source === undefined || this.mayLoad(this.field.file, name.source, false) ? name : undefined;
  }

  /** The enum as a value. `isObject` is false if only its members can be used, as for a `const enum`. */
  private enumName(owner: ts.Symbol): (Name & { readonly isObject: boolean }) | undefined {
    const { project } = this;
    const [declaration] = project.declarationsOf(owner);
    const isConstant = modifiersOf(declaration).some((each) => project.is(each, 'ConstKeyword'));
    const mayNotExist =
      isAmbient(declaration, project) && (isConstant || !declaration.getSourceFile().isDeclarationFile);
    const name = mayNotExist ? undefined : this.optionalName(valueName(owner, this.field.cls, project));
    return name && { ...name, isObject: !isConstant && !(owner.flags & project.SymbolFlags.ValueModule) };
  }

  /** The `as const` list that has just these values, if the file can already name it. */
  private listName(literals: readonly Literal[]): Name | undefined {
    const { checker, TypeFlags } = this.project;
    for (const constant of this.written.constants) {
      const type = checker.getTypeOfSymbol(constant);
      const isTuple =
        type.flags & TypeFlags.Object &&
        checker.getPropertyOfType(type, '0') &&
        checker.getPropertyOfType(type, 'length');
      const values = isTuple
        ? checker.getTypeArguments(type as ts.TypeReference).map((item) => (item as ts.LiteralType).value)
        : [];
      if (values.length !== literals.length || !literals.every(({ value }) => values.includes(value as string)))
        continue;
      const name = isAmbient(this.project.declarationsOf(constant)[0], this.project)
        ? undefined
        : visibleName(constant, this.field.cls, this.project);
      return this.optionalName(name);
    }
    return undefined;
  }

  private literals(literals: readonly Literal[]): string {
    const { quote } = styleOf(this.field.file, this.project);
    const { member: first } = literals[0];
    const isWhole = first?.size === literals.length && literals.every(({ member }) => member?.owner === first.owner);
    const whole = isWhole ? this.enumName(first.owner) : undefined;
    const source = whole?.isObject
      ? whole
      : first === undefined && literals.length > 1
        ? this.listName(literals)
        : undefined;
    if (source !== undefined) return this.call('enum', this.use(source));

    const sorted = sortBy(literals, ({ value, member }) =>
      member
        ? [member.owner.name, member.position, '', 0]
        : ['', this.positionOf(`${value}`), typeof value, typeof value === 'boolean' ? 0 : value],
    );
    const values = sorted.map(({ value, member }) => {
      const owner = member && this.enumName(member.owner);
      if (owner === undefined) return typeof value === 'string' ? quote(value) : `${value}`;
      return this.use(owner) + (IDENTIFIER.test(member!.name) ? `.${member!.name}` : `[${quote(member!.name)}]`);
    });
    return values.length === 1 ? this.call('literal', values[0]) : this.call('enum', `[${values.join(', ')}]`);
  }
}
