// Prints a set of values: as the enum or the `as const` list that has just these, or else one by one.
import type ts from 'typescript';
import { needsMemberName } from '../fits';
import type { PartOf } from '../read/shape';
import { IDENTIFIER, isAmbient, modifiersOf } from '../read/syntax';
import { valueName, visibleName, type Name } from './names';
import { Obstacle } from './obstacle';
import { positionOf, sortBy, writtenIn } from './order';
import type { Printer } from './printer';
import { styleOf } from './style';

export type Literal = PartOf<'literal'>;

function ifLoadable(name: Name | undefined, isNeeded: boolean, { field, mayLoad }: Printer): Name | undefined {
  return name?.source === undefined || mayLoad(field.file, name.source, isNeeded) ? name : undefined;
}

/** The enum as a value. `isObject` is false if only its members can be used, as for a `const enum`. */
function enumName(owner: ts.Symbol, printer: Printer): (Name & { readonly isObject: boolean }) | undefined {
  const { field, project } = printer;
  const [declaration] = project.declarationsOf(owner);
  const isConstant = modifiersOf(declaration).some((each) => project.is(each, 'ConstKeyword'));
  const isInstalled = declaration.getSourceFile().isDeclarationFile;
  // Such an enum may not exist at run time.
  if (isAmbient(declaration, project) && (isConstant || !isInstalled)) return undefined;
  const name = ifLoadable(valueName(owner, field.cls, project), project.hasStrictTypes, printer);
  return name && { ...name, isObject: !isConstant && !(owner.flags & project.SymbolFlags.ValueModule) };
}

/** The `as const` list that has just these values, if the file can already name it. */
function listName(literals: readonly Literal[], printer: Printer): Name | undefined {
  const { field, project } = printer;
  const { checker, TypeFlags, ObjectFlags } = project;
  const list = writtenIn(field, project).constants.find((constant) => {
    const type = checker.getTypeOfSymbol(constant) as ts.TypeReference;
    const isReference = type.flags & TypeFlags.Object && type.objectFlags & ObjectFlags.Reference;
    if (!isReference || !(project.targetOf(type).objectFlags & ObjectFlags.Tuple)) return false;
    const values: unknown[] = checker.getTypeArguments(type).map((item) => (item as ts.LiteralType).value);
    return values.length === literals.length && literals.every(({ value }) => values.includes(value));
  });
  if (list === undefined || isAmbient(project.declarationsOf(list)[0], project)) return undefined;
  return ifLoadable(visibleName(list, field.cls, project), false, printer);
}

function nameOfAll(literals: readonly Literal[], printer: Printer): Name | undefined {
  const [{ member: first }] = literals;
  if (literals.some(({ member }) => member?.owner !== first?.owner)) return undefined;
  if (first === undefined) return literals.length > 1 ? listName(literals, printer) : undefined;
  const name = first.size === literals.length ? enumName(first.owner, printer) : undefined;
  return name?.isObject ? name : undefined;
}

function printValue(literal: Literal, printer: Printer): string {
  const { field, project } = printer;
  const { quote } = styleOf(field.file, project);
  const { value, member } = literal;
  const owner = member && enumName(member.owner, printer);
  if (member !== undefined && owner !== undefined) {
    return printer.use(owner) + (IDENTIFIER.test(member.name) ? `.${member.name}` : `[${quote(member.name)}]`);
  }
  if (needsMemberName(literal, project)) {
    throw new Obstacle(
      `has the enum ${member!.owner.name}, which cannot be imported here. Export it from a file of its own`,
    );
  }
  return typeof value === 'string' ? quote(value) : `${value}`;
}

export function printLiterals(literals: readonly Literal[], printer: Printer): string {
  const all = nameOfAll(literals, printer);
  if (all !== undefined) return printer.call('enum', printer.use(all));
  const sorted = sortBy(literals, ({ value, member }) => {
    if (member !== undefined) return [member.owner.name, member.position, '', 0];
    return [
      '',
      positionOf(`${value}`, printer.field, printer.project),
      typeof value,
      typeof value === 'boolean' ? 0 : value,
    ];
  });
  const values = sorted.map((literal) => printValue(literal, printer));
  return values.length === 1 ? printer.call('literal', values[0]) : printer.call('enum', `[${values.join(', ')}]`);
}
