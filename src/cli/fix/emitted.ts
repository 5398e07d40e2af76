// What a build tells classwire by itself, under `emitDecoratorMetadata`. Only what every such compiler emits alike is
// counted on: SWC, for one, gives up on aliases and on a class inside itself.
import type ts from 'typescript';
import type { Project } from './project';
import { keywordOf } from './read/annotation';
import { annotationOf, appliedTo, classesOf, isOwn, type Field } from './read/fields';
import { bindingsOf, isValue, targetOfBinding } from './read/imports';
import { declarationAround } from './read/scopes';
import type { Shape } from './read/shape';
import { ancestorsOf, baseOf, classDeclarationOf, once, pathOf } from './read/syntax';

/** The annotation that the compiler emits for a field. For an accessor, the setter's comes first. */
export function emittedAnnotationOf({ halves }: Pick<Field, 'halves'>, project: Project): ts.TypeNode | undefined {
  const setter = halves.find((half) => project.is(half, 'SetAccessor'));
  return annotationOf(setter ?? halves[0], project);
}

/** The name in an annotation that the emitted code evaluates as its class is defined, if that name is a class. */
export function emittedReferenceIn(node: ts.Node | undefined, project: Project): ts.TypeReferenceNode | undefined {
  const { is } = project;
  if (!project.emitsMetadata) return undefined;
  if (is(node, 'ParenthesizedType')) return emittedReferenceIn(node.type, project);
  if (!is(node, 'UnionType') || project.checksNull) return is(node, 'TypeReference') ? node : undefined;
  const others = node.types.filter((member) => !['null', 'undefined'].includes(member.getText()));
  return others.length === 1 ? emittedReferenceIn(others[0], project) : undefined;
}

/** Whether a reference names a class that its file declares after the field's own. */
export function isDeclaredLater(reference: ts.TypeReferenceNode, { cls }: Field, project: Project): boolean {
  const declaration = declarationAround(cls, pathOf(reference.typeName, project)![0], project);
  return project.is(declaration, 'ClassDeclaration') && declaration.pos >= cls.end && declaration.parent === cls.parent;
}

const extendedClassesOf = once((project: Project): ReadonlySet<ts.Node> => {
  const classes = project.sources
    .filter(({ text }) => text.includes('extends'))
    .flatMap((file) => classesOf(file, project));
  return new Set(classes.flatMap((cls) => ancestorsOf(cls, project)));
});

/** Whether classwire may construct a class to look at its initial values. */
function maySample(cls: ts.ClassLikeDeclaration, project: Project): boolean {
  const takesArguments = cls.members.some(
    (member) => project.is(member, 'Constructor') && member.parameters.length > 0,
  );
  const hasSettings = appliedTo(cls, project).some((each) => isOwn(each, 'Serializable'));
  return !takesArguments && !hasSettings && baseOf(cls, project) === undefined && !extendedClassesOf(project).has(cls);
}

/** Whether the field has its type, apart from null and undefined, without stating it. */
export function isSupplied(field: Field, [part, ...others]: Shape, project: Project): boolean {
  const { is } = project;
  const { member, cls, file } = field;
  if (!project.emitsMetadata || others.length > 0) return false;
  const annotation = emittedAnnotationOf(field, project);
  if (annotation === undefined) {
    const isLiteral =
      is(member, 'PropertyDeclaration') &&
      is(member.initializer, 'StringLiteral', 'NumericLiteral', 'TrueKeyword', 'FalseKeyword');
    return isLiteral && part.kind !== 'literal' && maySample(cls, project);
  }
  if (keywordOf(annotation, project) !== undefined) return true;
  if (!is(annotation, 'TypeReference') || !is(annotation.typeName, 'Identifier')) return false;
  if (part.kind !== 'class' || part.inner.length > 0) return false;

  const name = annotation.typeName.text;
  const declaration = declarationAround(cls, name, project);
  if (declaration !== undefined)
    return declaration === classDeclarationOf(part.symbol, project) && declaration.end <= cls.pos;
  const binding = bindingsOf(file, project).get(name);
  if (binding === undefined) return part.isText === true && name === part.symbol.name;
  return !binding.isTypeOnly && targetOfBinding(binding, project) === part.symbol && isValue(binding, project);
}
