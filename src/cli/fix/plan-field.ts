// Decides what to write on one field, or why to leave it.
import type ts from 'typescript';
import type { Difference } from './compare';
import type { Project } from './project';
import type { Field } from './read/fields';
import { allPartsOf, type Shape } from './read/shape';
import { rewrite } from './write/decorator-edits';
import { insert, type Edit } from './write/edits';
import { libraryName, type MayLoad, type Name } from './write/names';
import { Obstacle } from './write/obstacle';
import { Printer } from './write/printer';

export interface FieldPlan {
  readonly field: Field;
  /** Where to point, if not at the field's name. */
  readonly place?: ts.Node;
  readonly edits: readonly Edit[];
  readonly names: readonly Name[];
  /** What is written, or else why nothing is. */
  readonly message: string;
  /** The part of its annotation that goes into `Ref<>`. */
  readonly wrapped?: ts.Node;
}

export interface Loading {
  readonly mayLoad: MayLoad;
  /** The part of a field's annotation that the emitted code would evaluate before it exists. */
  tooEarlyIn(field: Field): ts.Node | undefined;
}

/** A piece of the old type that says more than an annotation can is dropped only with the scalar that it spells. */
function checkNothingLost(stated: Shape, wanted: Shape, printer: Printer, type: string): void {
  const isInKept = (node: ts.Node): boolean =>
    [...printer.kept].some((kept) => kept.node.pos <= node.pos && node.end <= kept.node.end);
  for (const { kind, refinement } of allPartsOf(stated)) {
    if (refinement === undefined || isInKept(refinement.node)) continue;
    const isStillThere = allPartsOf(wanted).some(
      (part) => part.kind === kind && (part.kind !== 'class' || part.isText),
    );
    if (refinement.isSpelling && !isStillThere) continue;
    const piece = refinement.node.getText().replace(/\s*\n\s*/g, ' ');
    throw new Obstacle(`states ${piece}, which has no place in ${type}, the type of its annotation. Change it by hand`);
  }
}

function plan(field: Field, difference: Difference, loading: Loading, project: Project): FieldPlan | undefined {
  const { statement, wanted, typeSource, merges } = difference;
  const wrapped = loading.tooEarlyIn(field);
  const isRetyped = typeSource === undefined || (typeSource === 'build' && wrapped !== undefined);
  const refusal = isRetyped ? undefined : difference.refusal();
  if (refusal !== undefined) throw new Obstacle(refusal);
  const options = difference.options(isRetyped);
  const isRewritten = isRetyped || options.size > 0 || merges;
  if (!isRewritten && wrapped === undefined) return undefined;
  const doubt = difference.doubt(isRetyped);
  if (doubt !== undefined) throw new Obstacle(doubt);

  const printer = new Printer(field, project, loading.mayLoad);
  const type = isRetyped ? printer.print(wanted, statement.shape ?? []) : undefined;
  if (type !== undefined) checkNothingLost(statement.shape ?? [], wanted, printer, type);
  const nameOf = (name: 'Field' | 'Ref'): string => printer.use(libraryName(name, field.cls, project));
  const { edits, preview } = isRewritten
    ? rewrite(field, statement, { type, options, merges }, () => nameOf('Field'), project)
    : { edits: [], preview: '' };
  if (wrapped === undefined) return { field, edits, names: printer.names, message: preview };

  const ref = nameOf('Ref');
  return {
    field,
    edits: [...edits, insert(wrapped.getStart(), `${ref}<`), insert(wrapped.end, '>')],
    names: printer.names,
    message: `${preview && `${preview} and `}${ref}<${wrapped.getText()}>`,
    wrapped,
  };
}

/** Undefined if the field is right as it is. */
export function planField(
  field: Field,
  difference: Difference,
  loading: Loading,
  project: Project,
): FieldPlan | undefined {
  try {
    return plan(field, difference, loading, project);
  } catch (thrown) {
    if (!(thrown instanceof Obstacle)) throw thrown;
    return { field, edits: [], names: [], message: thrown.message };
  }
}
