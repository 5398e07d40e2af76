// Reads what a field's declaration allows.
import type ts from 'typescript';
import type { Compiler } from '../compiler/compiler';
import { annotationOf, type Field, type Member } from './fields';
import { awaitedOf } from './objects';
import { allPartsOf, has, UNANNOTATED, UNRESOLVED, unsayable, without, type Shape } from './shape';
import { isUnresolved, once, walk } from './syntax';
import type { TypeReader } from './type-reader';

export interface Annotation {
  /** Its values, with null but without undefined. */
  readonly shape: Shape;
  readonly isOptional: boolean;
}

const KEYWORDS = {
  StringKeyword: 'string',
  NumberKeyword: 'number',
  BooleanKeyword: 'boolean',
  BigIntKeyword: 'bigint',
} as const;
const KEYWORD_KINDS = Object.keys(KEYWORDS) as (keyof typeof KEYWORDS)[];

export function keywordOf(node: ts.Node | undefined, { is }: Compiler): Shape | undefined {
  for (const keyword of KEYWORD_KINDS) if (is(node, keyword)) return [{ kind: KEYWORDS[keyword] }];
  return undefined;
}

/** The names that must be looked up one by one: to the checker, `Record<Missing, string>` and `keyof Missing` are sound. */
export const riskyNamesIn = once((annotation: ts.Node, compiler: Compiler): ts.Node[] => {
  const references: ts.Node[] = [];
  if (!/\b(keyof|in)\b|<[^>]*,/.test(annotation.getSourceFile().text.slice(annotation.pos, annotation.end)))
    return references;
  walk(annotation, (node) => void (compiler.is(node, 'TypeReference', 'TypeQuery') && references.push(node)));
  return references;
});

function hasUnresolvedName(annotation: ts.Node, compiler: Compiler): boolean {
  return riskyNamesIn(annotation, compiler).some((node) =>
    isUnresolved(compiler.checker.getTypeAtLocation(node), compiler),
  );
}

export class AnnotationReader {
  constructor(private readonly reader: TypeReader) {}

  /** What each half of an accessor allows, or else what the one member does. */
  readonly read = once(({ halves }: Field): Annotation[] => {
    const { compiler } = this.reader;
    const annotated = halves.filter((member) => annotationOf(member, compiler) !== undefined);
    return (annotated.length > 0 ? annotated : halves.slice(0, 1)).map((member) => {
      const isOutput = halves.every((half) => compiler.is(half, 'GetAccessor', 'MethodDeclaration'));
      const shape = this.shapeOf(member, isOutput);
      const values = without(shape, 'undefined');
      return {
        shape: values.length > 0 ? values : unsayable('no value'),
        isOptional: compiler.hasQuestionMark(member) || has(shape, 'undefined'),
      };
    });
  });

  private shapeOf(member: Member, isOutput: boolean): Shape {
    const { compiler } = this.reader;
    const { checker } = compiler;
    const annotation = annotationOf(member, compiler);
    const keyword = keywordOf(annotation, compiler);
    if (keyword !== undefined) return keyword;

    let type = checker.getTypeAtLocation(annotation ?? member);
    if (annotation === undefined && compiler.is(member, 'MethodDeclaration')) {
      const [signature] = checker.getSignaturesOfType(type, compiler.SignatureKind.Call);
      if (signature !== undefined) type = checker.getReturnTypeOfSignature(signature);
    }
    const shape = this.reader.read(isOutput ? awaitedOf(type, compiler) : type);
    if (annotation !== undefined) return hasUnresolvedName(annotation, compiler) ? unsayable(UNRESOLVED) : shape;
    // What is inferred for `items = []` or `parent = null` says nothing of what the member is for.
    const isVague = allPartsOf(shape).some(
      ({ type }) => type !== undefined && type.flags & (compiler.TypeFlags.Any | compiler.TypeFlags.Never),
    );
    return isVague || without(shape, 'null', 'undefined').length === 0 ? unsayable(UNANNOTATED) : shape;
  }
}
