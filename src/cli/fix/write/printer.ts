// Prints a shape as one of classwire's types. Where the decorator had a piece that still fits, such as
// `t.date('unix')` for a `Date` that has become a list, that piece is printed in its place.
import { fits } from '../fits';
import type { Project } from '../project';
import { type Field } from '../read/fields';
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
import { IDENTIFIER } from '../read/syntax';
import { printLiterals, type Literal } from './literals';
import { globalName, libraryName, valueName, visibleName, type MayLoad, type Name } from './names';
import { Obstacle } from './obstacle';
import { positionOf, sortBy } from './order';
import { styleOf } from './style';

const ADVICE = new Map([
  [UNANNOTATED, 'Give it one'],
  [UNRESOLVED, 'Install or generate that first'],
]);
const SCALARS = { string: 'String', number: 'Number', boolean: 'Boolean', bigint: 'BigInt' };
/** The order of the members of a union. */
// prettier-ignore
const KINDS = [
  'string', 'number', 'bigint', 'boolean', 'param', 'class', 'object', 'record', 'map', 'list', 'set', 'tuple',
];

export class Printer {
  readonly names: Name[] = [];
  readonly kept = new Set<Refinement>();

  constructor(
    readonly field: Field,
    readonly project: Project,
    readonly mayLoad: MayLoad,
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
    if (literals.length > 0) members.push(printLiterals(literals, this));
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

  call(maker: string, ...values: string[]): string {
    return `${this.use(libraryName('t', this.field.cls, this.project))}.${maker}(${values.join(', ')})`;
  }

  private part(part: Part, stated: Shape): string {
    const { field, project } = this;
    const isAlike = (other: Part): boolean =>
      other.kind === part.kind || [other, part].every(({ kind }) => ['list', 'set'].includes(kind));
    const alike = stated.filter((other) => isAlike(other) && other.refinement === undefined);
    const before = alike.length === 1 ? alike[0] : undefined;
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
      declaration
        ? [declaration.getSourceFile().fileName, declaration.pos, name]
        : ['', positionOf(name, this.field, this.project), name],
    );
    const entries = sorted.map((key) => {
      const { name } = key;
      const label = IDENTIFIER.test(name) ? name : quote(name);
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
}
