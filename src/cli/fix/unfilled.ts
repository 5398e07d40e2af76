// Finds the fields that a subclass inherits from a generic class. In `class Users extends Page<User>`, nothing tells
// classwire at run time that the `T` of `Page.items` is `User`, so the subclass has to redeclare that field.
import type ts from 'typescript';
import type { Comparer } from './compare';
import type { FieldPlan } from './plan-field';
import type { Project } from './project';
import { classesOf, isExcluded, lineageFieldsOf } from './read/fields';
import { modifiersOf, nameOf } from './read/syntax';

function unfilledOf(cls: ts.ClassLikeDeclaration, comparer: Comparer, project: Project): FieldPlan[] {
  const hasTypeArguments = cls.heritageClauses?.some(({ types }) => types[0]?.typeArguments !== undefined);
  const isAbstract = modifiersOf(cls).some((modifier) => project.is(modifier, 'AbstractKeyword'));
  if (!hasTypeArguments || isAbstract || cls.name === undefined) return [];
  const fields = lineageFieldsOf(cls, project);
  return fields
    .filter((field) => field.cls !== cls && fields.find(({ name }) => name === field.name) === field)
    .filter((field) => !isExcluded(field) && comparer.isFilledIn(field, cls))
    .map((field) => ({
      field: { ...field, cls, file: cls.getSourceFile() },
      place: cls.name,
      edits: [],
      names: [],
      message: `is inherited from ${nameOf(field.cls)} with a type parameter. Redeclare it here with @Field()`,
    }));
}

export function unfilledIn(file: ts.SourceFile, comparer: Comparer, project: Project): FieldPlan[] {
  return file.text.includes('extends')
    ? classesOf(file, project).flatMap((cls) => unfilledOf(cls, comparer, project))
    : [];
}
