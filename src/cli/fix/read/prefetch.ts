// Tells the compiler in advance what reading some fields will ask of it. This changes no result.
import type ts from 'typescript';
import type { Compiler } from '../compiler/compiler';
import { keywordOf, riskyNamesIn } from './annotation';
import { annotationOf, classesOf, named, type Field } from './fields';
import { baseOf } from './syntax';

const SCALARS = ['String', 'Number', 'Boolean', 'BigInt'];

/** The pieces of a stated type that are commonly read through the checker: `Item`, `t.int` and `t.enum(Suit)`. */
function leavesOf(node: ts.Node, compiler: Compiler): ts.Node[] {
  const { is } = compiler;
  if (is(node, 'ArrowFunction')) return leavesOf(node.body, compiler);
  if (is(node, 'ArrayLiteralExpression')) return [...node.elements].flatMap((each) => leavesOf(each, compiler));
  if (is(node, 'Identifier')) return SCALARS.includes(node.text) ? [] : [node];
  if (!is(node, 'CallExpression')) return is(node, 'PropertyAccessExpression') ? [node] : [];
  const isEnum = is(node.expression, 'PropertyAccessExpression') && node.expression.name.text === 'enum';
  return isEnum && is(node.arguments[0], 'Identifier')
    ? [node]
    : [...node.arguments].flatMap((each) => leavesOf(each, compiler));
}

export function prefetchBases(files: readonly ts.SourceFile[], compiler: Compiler): void {
  const classes = files.filter(({ text }) => text.includes('extends')).flatMap((file) => classesOf(file, compiler));
  compiler.symbolsAt(classes.flatMap((cls) => baseOf(cls, compiler) ?? []));
}

export function prefetch(fields: readonly Field[], compiler: Compiler): void {
  const { is } = compiler;
  const annotations = fields
    .map(({ member }) => annotationOf(member, compiler) ?? member)
    .filter((node) => !keywordOf(node, compiler));
  const stated = fields
    .flatMap((field) => [...named(field, 'Field'), ...named(field, 'Type')])
    .flatMap((each) => each.arguments.slice(0, 1));
  const statements = [...new Set(fields.map(({ file }) => file))].flatMap((file) => [...file.statements]);
  const enums = statements.filter((node) => is(node, 'EnumDeclaration'));
  const imports = statements.filter((node) => is(node, 'ImportDeclaration'));
  const names = fields
    .flatMap(({ member }) => annotationOf(member, compiler) ?? [])
    .flatMap((node) => riskyNamesIn(node, compiler));
  compiler.prefetch({
    types: [...annotations, ...names, ...enums.flatMap(({ members }) => [...members])],
    stated: stated.flatMap((node) => leavesOf(node, compiler)),
    symbols: [...imports.map(({ moduleSpecifier }) => moduleSpecifier), ...enums.map(({ name }) => name)],
  });
}
