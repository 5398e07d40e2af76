// Plans every field, so that the new imports break no program.
//
// To state a type, a file must load the file of its class, and that can close a circle. In a circle, one file runs
// before the other has finished. A decorator's `() => Class` does not mind, and `Ref<>` keeps the compiler from emitting
// the class. But `extends Class` would crash, so a circle with such a use gets no new import.
import type ts from 'typescript';
import { Comparer } from './compare';
import { findCircles, type Circles } from './cycles';
import { emittedAnnotationOf, emittedReferenceIn, isDeclaredLater } from './emitted';
import { planField, type FieldPlan, type Loading } from './plan-field';
import type { Project } from './project';
import { fieldsOfFile } from './read/fields';
import { sourceOfBinding, type Binding } from './read/imports';
import { prefetch, prefetchBases } from './read/prefetch';
import { unfilledIn } from './unfilled';
import { importedClassOf, loadedBy, usesOf } from './uses';
import type { MayLoad } from './write/names';

export type Plans = ReadonlyMap<ts.SourceFile, readonly FieldPlan[]>;

const NO_CIRCLES: Circles = new Map();

const namesIn = (plans: readonly FieldPlan[] = []) => plans.flatMap(({ names }) => names);

function circlesAfter(plans: Plans, project: Project): Circles {
  const loads = [...plans].map(([file, own]) => [file, namesIn(own).flatMap(({ source }) => source ?? [])] as const);
  return findCircles(project, new Map(loads));
}

function isInCircle(binding: Binding, circles: Circles, project: Project): boolean {
  const circle = circles.get(binding.declaration.getSourceFile());
  return circle?.has(sourceOfBinding(binding, project)!) ?? false;
}

function loadingIn(circles: Circles, mayLoad: MayLoad, plans: Plans, project: Project): Loading {
  return {
    mayLoad,
    tooEarlyIn(field) {
      const reference = emittedReferenceIn(emittedAnnotationOf(field, project), project);
      if (reference === undefined || isDeclaredLater(reference, field, project)) return reference;
      const binding = circles.has(field.file) ? importedClassOf(reference, project) : undefined;
      return binding && isLoaded(binding, plans) && isInCircle(binding, circles, project) ? reference : undefined;
    },
  };
}

/** Whether an imported name is a value once the plans are carried out. */
function isLoaded(binding: Binding, plans: Plans): boolean {
  return (
    !binding.isTypeOnly ||
    namesIn(plans.get(binding.declaration.getSourceFile())).some(({ promoted }) => promoted === binding)
  );
}

/** The circles in which some file still needs another's value as it loads. */
function fragileOf(circles: Circles, plans: Plans, project: Project): Circles {
  const needsOthers = (file: ts.SourceFile): boolean =>
    usesOf(file, project).some(
      ({ node, binding, isEarly }) =>
        isEarly &&
        isLoaded(binding, plans) &&
        isInCircle(binding, circles, project) &&
        !plans.get(file)?.some(({ wrapped }) => wrapped === node),
    );
  const fragile = new Set([...new Set(circles.values())].filter((circle) => [...circle].some(needsOthers)));
  return new Map([...circles].filter(([, circle]) => fragile.has(circle)));
}

export function planProject(project: Project, isExplicit: boolean): Plans {
  const comparer = new Comparer(project, isExplicit);
  prefetchBases(project.selected, project);
  const fields = project.selected
    .map((file) => [file, fieldsOfFile(file, project)] as const)
    .filter(([, own]) => own.length > 0);
  prefetch(
    fields.flatMap(([, own]) => own),
    project,
  );
  const compared = new Map(
    fields.map(([file, own]) => [file, own.map((field) => ({ field, difference: comparer.compare(field) }))]),
  );
  const plans = new Map<ts.SourceFile, FieldPlan[]>();

  function plan(files: Iterable<ts.SourceFile>, circles: Circles, mayLoad: MayLoad): void {
    const loading = loadingIn(circles, mayLoad, new Map(plans), project);
    for (const file of files) {
      const own = compared
        .get(file)
        ?.flatMap(({ field, difference }) => (difference && planField(field, difference, loading, project)) ?? []);
      if (own !== undefined) plans.set(file, own);
    }
  }

  plan(compared.keys(), NO_CIRCLES, () => true);
  const possible = circlesAfter(plans, project);
  /** Plans the files in circles again, without the new imports that would lie in a fragile one or are not needed. */
  function replan(fragile: Circles): Circles {
    const mayLoad: MayLoad = (file, other, isNeeded) =>
      !(isNeeded ? fragile : possible).get(file)?.has(other) || loadedBy(file, project).has(other);
    plan(possible.keys(), NO_CIRCLES, mayLoad);
    const circles = circlesAfter(plans, project);
    plan(circles.keys(), circles, mayLoad);
    return circles;
  }
  const fragile = possible.size === 0 ? NO_CIRCLES : fragileOf(replan(NO_CIRCLES), plans, project);
  if (fragile.size > 0) replan(fragile);
  return new Map(
    project.selected.map((file) => [file, [...(plans.get(file) ?? []), ...unfilledIn(file, comparer, project)]]),
  );
}
