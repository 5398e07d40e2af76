// Reads what a field's `@Field` and `@Type` say.
import type ts from 'typescript';
import { named, type Applied, type Field } from './fields';
import type { Shape } from './shape';
import { opaque, readStatedType } from './stated-type';
import { nameOf, once } from './syntax';
import type { TypeReader } from './type-reader';

export const OPTIONS = ['optional', 'nullable'] as const;
export type Option = (typeof OPTIONS)[number];

export interface Statement {
  readonly fieldDecorator?: Applied;
  readonly typeDecorator?: Applied;
  /** The function that gives the type, what it returns, and that as a shape. */
  readonly thunk?: ts.Expression;
  readonly body?: ts.Expression;
  readonly shape?: Shape;
  readonly optionsNode?: ts.Expression;
  /** `unknown` is an option whose value only running the code would tell. */
  readonly options: Readonly<Partial<Record<Option, boolean | 'unknown'>>>;
}

function bodyOf(thunk: ts.Expression, { compiler: { is } }: TypeReader): ts.Expression | undefined {
  if (!is(thunk, 'ArrowFunction', 'FunctionExpression')) return undefined;
  if (!is(thunk.body, 'Block')) return thunk.body;
  const [only, ...others] = thunk.body.statements;
  return others.length === 0 && is(only, 'ReturnStatement') ? only.expression : undefined;
}

function isFunction(node: ts.Expression, { compiler }: TypeReader): boolean {
  const { is, checker, SignatureKind } = compiler;
  if (is(node, 'ObjectLiteralExpression')) return false;
  if (is(node, 'ArrowFunction')) return true;
  return checker.getSignaturesOfType(checker.getTypeAtLocation(node), SignatureKind.Call).length > 0;
}

function optionIn(node: ts.Expression, option: Option, { compiler }: TypeReader): boolean | 'unknown' | undefined {
  const { is, checker } = compiler;
  if (is(node, 'ObjectLiteralExpression') && node.properties.every((entry) => nameOf(entry) !== undefined)) {
    const entry = node.properties.find((each) => nameOf(each) === option);
    if (entry === undefined) return undefined;
    const value = is(entry, 'PropertyAssignment') ? entry.initializer : undefined;
    return is(value, 'TrueKeyword', 'FalseKeyword') ? is(value, 'TrueKeyword') : 'unknown';
  }
  const property = checker.getPropertyOfType(checker.getTypeAtLocation(node), option);
  const value = property && checker.typeToString(checker.getTypeOfSymbol(property));
  return value === undefined ? undefined : value === 'true' || value === 'false' ? value === 'true' : 'unknown';
}

export const statementOf = once((field: Field, reader: TypeReader): Statement => {
  const [[fieldDecorator], [typeDecorator]] = [named(field, 'Field'), named(field, 'Type')];
  const [first, second] = fieldDecorator?.arguments ?? [];
  const hasThunk = first !== undefined && (second !== undefined || isFunction(first, reader));
  const thunk = hasThunk ? first : typeDecorator?.arguments[0];
  const body = thunk && bodyOf(thunk, reader);
  const optionsNode = hasThunk ? second : first;
  return {
    fieldDecorator,
    typeDecorator,
    thunk,
    body,
    shape: thunk && (body === undefined ? opaque(thunk) : readStatedType(body, reader)),
    optionsNode,
    options: Object.fromEntries(
      optionsNode ? OPTIONS.map((option) => [option, optionIn(optionsNode, option, reader)]) : [],
    ),
  };
});
