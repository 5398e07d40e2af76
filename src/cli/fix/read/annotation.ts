// Reads what a field's declaration allows.
import type ts from 'typescript';
import type { Compiler } from '../compiler/compiler';
import { annotationOf, type Field, type Member } from './fields';
import { awaitedOf } from './objects';
import { allPartsOf, has, UNANNOTATED, UNRESOLVED, unsayable, without, type Shape } from './shape';
import { isUnresolved, walk } from './syntax';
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
  const keyword = KEYWORD_KINDS.find((kind) => is(node, kind));
  return keyword && [{ kind: KEYWORDS[keyword] }];
}

/** `Record<Missing, string>` and `keyof Missing` are sound types to the checker, and would be misread. */
function hasUnresolvedName(annotation: ts.Node, compiler: Compiler): boolean {
  if (!/\b(keyof|in)\b|<[^>]*,/.test(annotation.getText())) return false;
  const references: ts.Node[] = [];
  walk(annotation, (node) => void (compiler.is(node, 'TypeReference', 'TypeQuery') && references.push(node)));
  return compiler.typesAt(references).some((type) => isUnresolved(type, compiler));
}

export class AnnotationReader {
  constructor(private readonly reader: TypeReader) {}

  /** What each half of an accessor allows, or else what the one member does. */
  read({ halves }: Field): Annotation[] {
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
  }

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
