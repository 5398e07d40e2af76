// Finds the stated types that `fix` would keep but strict types refuse, such as `PublicUser` on a `User`. The compiler's
// message sends the user to `fix`, so `fix` has to say what to do. It asks the compiler, so that the two agree.
import type ts from 'typescript';
import type { Project } from './project';
import { allPartsOf, type Shape } from './read/shape';
import type { Statement } from './read/statement';
import { once } from './read/syntax';

/** The start of `TooWide` and `TooNarrow` in decorators/strict.ts. */
const REFUSAL = /The decorator (takes|refuses) values/;

const refusalsIn = once((file: ts.SourceFile, project: Project): number[] =>
  project.typeErrors(file.fileName).flatMap(({ message, position }) => (REFUSAL.test(message) ? position! : [])),
);

/** Checking a file is slow, so it is not done for `t.int` and its like. */
function mayBeRefused(chosen: Shape, { checksNull }: Project): boolean {
  const parts = allPartsOf(chosen);
  // Here the compiler always checks null, and would refuse what the project's own settings let pass.
  if (!checksNull) return parts.some(({ refinement, expression }) => expression && refinement === expression);
  const refinements = parts.flatMap(({ refinement }) => refinement ?? []);
  return refinements.length === 0 || refinements.some(({ isSpelling }) => !isSpelling);
}

/**
 * What to do about a refused type, as the rest of a sentence.
 * @param chosen The stated type, which says more than the annotation does.
 */
export function refusalOf(chosen: Shape, statement: Statement, project: Project): string | undefined {
  const { thunk, body = thunk!, typeDecorator, fieldDecorator } = statement;
  const { node } = (typeDecorator ?? fieldDecorator)!;
  const isInside = (position: number): boolean => node.pos <= position && position < node.end;
  if (!mayBeRefused(chosen, project) || !refusalsIn(node.getSourceFile(), project).some(isInside)) return undefined;
  const type = body.getText().replace(/\s*\n\s*/g, ' ');
  return `states ${type}, but strict types want exactly its annotation. Change one of the two, or keep both under // @ts-expect-error`;
}
