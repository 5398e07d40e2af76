// Finds the members that classwire's decorators make fields.
import type ts from 'typescript';
import type { Compiler } from '../compiler/compiler';
import { FIELD_DECORATORS, originOf, PACKAGE, type Origin } from './library';
import { ancestorsOf, decoratorsOf, modifiersOf, nameOf, once, walk } from './syntax';

export type Member =
  | ts.PropertyDeclaration
  | ts.ParameterDeclaration
  | ts.GetAccessorDeclaration
  | ts.SetAccessorDeclaration
  | ts.MethodDeclaration;

export interface Applied {
  readonly node: ts.Decorator;
  readonly callee: ts.Expression;
  readonly arguments: readonly ts.Expression[];
  readonly origin: Origin | undefined;
}

export interface Field {
  readonly member: Member;
  readonly cls: ts.ClassLikeDeclaration;
  readonly file: ts.SourceFile;
  readonly name: string;
  /** classwire's decorators on it, and the others. */
  readonly own: readonly Applied[];
  readonly foreign: readonly Applied[];
  /** The member itself, and the other half of an accessor. */
  readonly halves: readonly Member[];
}

export function appliedTo(node: ts.Node, compiler: Compiler): Applied[] {
  return decoratorsOf(node, compiler).map((decorator) => {
    const { expression } = decorator;
    const isCall = compiler.is(expression, 'CallExpression');
    const callee = isCall ? expression.expression : expression;
    const origin = isCall ? originOf(callee, compiler) : undefined;
    return { node: decorator, callee, arguments: isCall ? [...expression.arguments] : [], origin };
  });
}

export const isOwn = ({ origin }: Applied, name: string): boolean =>
  origin?.packageName === PACKAGE && origin.name === name;

export const named = (field: Field, name: string): Applied[] => field.own.filter((each) => isOwn(each, name));

export const isExcluded = (field: Field): boolean =>
  named(field, 'Exclude').some((each) => each.arguments.length === 0);

/** The members of a class that can be fields, with the parameters of its constructor. */
export function membersOf(cls: ts.ClassLikeDeclaration, { is }: Compiler): Member[] {
  return [...cls.members].flatMap((member): Member[] => {
    if (is(member, 'Constructor')) return [...member.parameters].filter(({ dotDotDotToken }) => !dotDotDotToken);
    if (!is(member, 'PropertyDeclaration', 'GetAccessor', 'SetAccessor', 'MethodDeclaration')) return [];
    return modifiersOf(member).some((modifier) => is(modifier, 'StaticKeyword')) ? [] : [member];
  });
}

export const fieldsOfClass = once((cls: ts.ClassLikeDeclaration, compiler: Compiler): Field[] => {
  const members = membersOf(cls, compiler);
  const isAccessor = (member: Member): boolean => compiler.is(member, 'GetAccessor', 'SetAccessor');
  return members.flatMap((member) => {
    const all = appliedTo(member, compiler);
    const own = all.filter(({ origin }) => origin?.packageName === PACKAGE && FIELD_DECORATORS.has(origin.name));
    if (own.length === 0) return [];
    const name = nameOf(member) ?? member.name.getText();
    const halves = isAccessor(member)
      ? members.filter((each) => isAccessor(each) && nameOf(each) === nameOf(member))
      : [member];
    return {
      member,
      cls,
      file: cls.getSourceFile(),
      name,
      own,
      foreign: all.filter((each) => !own.includes(each)),
      halves,
    };
  });
});

export const classesOf = once((file: ts.SourceFile, { is }: Compiler): ts.ClassLikeDeclaration[] => {
  const classes: ts.ClassLikeDeclaration[] = [];
  const keywords = file.text.match(/\bclass\b/g)?.length ?? 0;
  for (const statement of keywords > 0 ? file.statements : [])
    if (is(statement, 'ClassDeclaration')) classes.push(statement);
  if (classes.length === keywords) return classes;
  // Only now is it worth looking inside functions and namespaces.
  classes.length = 0;
  walk(file, (node) => void (is(node, 'ClassDeclaration', 'ClassExpression') && classes.push(node)));
  return classes;
});

export function fieldsOfFile(file: ts.SourceFile, compiler: Compiler): Field[] {
  return file.text.includes('@') ? classesOf(file, compiler).flatMap((cls) => fieldsOfClass(cls, compiler)) : [];
}

/** The fields that a class and its ancestors declare, nearest first. */
export const lineageFieldsOf = once((cls: ts.ClassLikeDeclaration, compiler: Compiler): Field[] =>
  [cls, ...ancestorsOf(cls, compiler)].flatMap((each) => fieldsOfClass(each, compiler)),
);

/** The other declarations of a field, whose settings it shares or inherits, nearest first. */
export function relativesOf(field: Field, compiler: Compiler): Field[] {
  return lineageFieldsOf(field.cls, compiler).filter((other) => other !== field && other.name === field.name);
}

/** The annotation of a member's value: for a method or a getter, that of its result. */
export function annotationOf(member: Member, { is }: Compiler): ts.TypeNode | undefined {
  return is(member, 'SetAccessor') ? member.parameters[0]?.type : member.type;
}
