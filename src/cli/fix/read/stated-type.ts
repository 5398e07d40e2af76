// Reads the type that a decorator states, such as `[t.nullable(t.int)]`, into a shape. What `t` builds is read from the
// syntax, so that its pieces can be kept. For anything else, the checker tells which values it gives.
import type ts from 'typescript';
import { libraryNameOf } from './library';
import { unionOf, unsayable, type Part, type Shape } from './shape';
import { isDeclaredAround } from './scopes';
import { isUnresolved, nameOf, pathOf } from './syntax';
import type { TypeReader } from './type-reader';

const GLOBALS = new Map<string, Shape>([
  ['String', [{ kind: 'string' }]],
  ['Number', [{ kind: 'number' }]],
  ['Boolean', [{ kind: 'boolean' }]],
  ['BigInt', [{ kind: 'bigint' }]],
]);
const SPELLINGS = ['t.int', 't.date', 't.bigint'];
/** They hold the values of their first argument. */
const WRAPPERS = ['t.schema', 't.coerce', 't.json'];

function marked(shape: Shape, mark: 'refinement' | 'expression', node: ts.Node, isSpelling = false): Shape {
  const parts: Part[] = [];
  const piece = { node, shape: parts, isSpelling };
  parts.push(...shape.map((part) => ({ ...part, [mark]: piece })));
  return parts;
}

const refined = (shape: Shape, node: ts.Node, isSpelling = false): Shape =>
  marked(shape, 'refinement', node, isSpelling);

/** A stated type that nothing can be said against. */
export const opaque = (node: ts.Node): Shape => refined(unsayable('a type that cannot be read'), node);

function literalOf(node: ts.Node, { compiler: { is } }: TypeReader): Shape | undefined {
  if (is(node, 'StringLiteral')) return [{ kind: 'literal', value: node.text }];
  return is(node, 'NumericLiteral') ? [{ kind: 'literal', value: Number(node.text) }] : undefined;
}

function readByChecker(node: ts.Expression, name: string | undefined, reader: TypeReader): Shape {
  const { compiler } = reader;
  const { checker } = compiler;
  const type = checker.getTypeAtLocation(node);
  const value = checker.getPropertyOfType(type, '~value');
  const holder = value ?? checker.getPropertyOfType(type, 'prototype');
  if (holder === undefined || isUnresolved(type, compiler)) return opaque(node);
  const held = checker.getTypeOfSymbol(holder);
  // Buffer declares no prototype.
  const [signature] =
    !value && held.flags & compiler.TypeFlags.Any
      ? checker.getSignaturesOfType(type, compiler.SignatureKind.Construct)
      : [];
  const shape = reader.read(signature === undefined ? held : checker.getReturnTypeOfSignature(signature));
  if (value === undefined) {
    // A mapped type such as PickType(User, …) makes a class that has no name.
    const [only] = shape;
    return only.kind === 'class' && !compiler.is(node, 'CallExpression') ? [{ ...only, inner: [] }] : opaque(node);
  }
  const hasOptions = compiler.is(node, 'CallExpression') && node.arguments.length > 1;
  if (name === 't.literal' || (name === 't.enum' && !hasOptions)) return shape;
  return shape.some(({ kind }) => kind === 'unknown')
    ? opaque(node)
    : refined(shape, node, SPELLINGS.includes(name ?? ''));
}

function readObject(call: ts.CallExpression, reader: TypeReader): Shape | undefined {
  const { is } = reader.compiler;
  const [shape, options] = call.arguments;
  const entriesOf = (node: ts.Node): ts.PropertyAssignment[] | undefined => {
    const entries = is(node, 'ObjectLiteralExpression') ? [...node.properties] : undefined;
    return entries?.every(
      (entry): entry is ts.PropertyAssignment => is(entry, 'PropertyAssignment') && nameOf(entry) !== undefined,
    )
      ? entries
      : undefined;
  };
  const entries = shape && entriesOf(shape);
  const [optional, ...others] = options === undefined ? [] : (entriesOf(options) ?? []);
  const list =
    optional && nameOf(optional) === 'optional' && is(optional.initializer, 'ArrayLiteralExpression')
      ? [...optional.initializer.elements]
      : [];
  const names = list.flatMap((element) => (is(element, 'StringLiteral') ? element.text : []));
  const isPlain = options === undefined || (others.length === 0 && names.length > 0 && names.length === list.length);
  if (entries === undefined || !isPlain) return undefined;
  const keys = entries.map((entry) => ({ name: nameOf(entry)!, isOptional: names.includes(nameOf(entry)!) }));
  return [{ kind: 'object', keys, inner: entries.map(({ initializer }) => readStatedType(initializer, reader)) }];
}

function readCall(call: ts.CallExpression, name: string, reader: TypeReader): Shape | undefined {
  const { is } = reader.compiler;
  const given = [...call.arguments];
  const all = (): Shape[] => given.map((argument) => readStatedType(argument, reader));
  if (given.some((argument) => is(argument, 'SpreadElement'))) return undefined;
  if (name === 't.tuple') return [{ kind: 'tuple', inner: all() }];
  if (given.length === 0) return undefined;
  if (WRAPPERS.includes(name)) return refined(readStatedType(given[0], reader), call);
  switch (name) {
    case 't.nullable':
      return unionOf([...all(), [{ kind: 'null' }]]);
    case 't.union':
      return unionOf(all());
    case 't.set':
    case 't.record':
    case 't.map':
      return [{ kind: name.slice(2) as 'set' | 'record' | 'map', inner: all() }];
    case 't.delimited':
      return refined([{ kind: 'list', inner: [readStatedType(given[0], reader)] }], call);
    case 't.enum': {
      const values = is(given[0], 'ArrayLiteralExpression')
        ? [...given[0].elements].map((each) => literalOf(each, reader))
        : [];
      return values.length > 0 && values.every((value) => value !== undefined) ? values.flat() : undefined;
    }
    case 't.object':
      return readObject(call, reader);
    case 't.param':
      return is(given[0], 'NumericLiteral') ? [{ kind: 'param', index: Number(given[0].text) }] : undefined;
    case 't.generic': {
      const [[cls], ...inner] = all();
      return cls.kind === 'class' ? [{ ...cls, inner }] : opaque(call);
    }
    default:
      return undefined;
  }
}

export function readStatedType(node: ts.Expression, reader: TypeReader): Shape {
  const { compiler } = reader;
  const { is } = compiler;
  if (is(node, 'ParenthesizedExpression')) return readStatedType(node.expression, reader);
  const scalar = GLOBALS.get(
    pathOf(node, compiler)
      ?.join('.')
      .replace(/^globalThis\./, '') ?? '',
  );
  if (scalar !== undefined && !isDeclaredAround(node, pathOf(node, compiler)![0], compiler)) return scalar;
  if (is(node, 'ArrayLiteralExpression') && node.elements.length === 1) {
    return [{ kind: 'list', inner: [readStatedType(node.elements[0], reader)] }];
  }
  const isCall = is(node, 'CallExpression');
  const name = isCall || !is(node, 'Identifier') ? libraryNameOf(isCall ? node.expression : node, compiler) : undefined;
  if (name === 't.unknown') return [{ kind: 'unknown' }];
  const built = isCall && name !== undefined ? readCall(node, name, reader) : undefined;
  const shape = built ?? readByChecker(node, name, reader);
  const isWhole =
    !['t.union', 't.nullable'].includes(name ?? '') &&
    shape.every(({ kind, refinement }) => !refinement && ['class', 'object', 'literal'].includes(kind));
  return isWhole ? marked(shape, 'expression', node) : shape;
}
