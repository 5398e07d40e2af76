// Whether the type that a decorator states fits an annotation.
//
// It fits if it has something for each member of the annotation, and nothing else. It may be the stricter of the two:
// `t.int` fits `number`, and `t.enum(['a'])` fits `string`. But `t.enum(['a'])` does not fit `'a' | 'b'`.
import type { Project } from './project';
import { allPartsOf, has, innerOf, without, type Part, type PartOf, type Shape } from './read/shape';

const hasKeys = (part: Part): boolean =>
  part.kind === 'class' ? !part.isText : part.kind === 'object' || part.kind === 'record';

/** To the compiler, and so to strict types, `'open'` is not `Status.Open`. */
export function needsMemberName({ member, value }: PartOf<'literal'>, { hasStrictTypes }: Project): boolean {
  return hasStrictTypes && member !== undefined && typeof value === 'string';
}

function areRelated({ type: one }: Part, { type: other }: Part, { checker }: Project): boolean {
  return checker.isTypeAssignableTo(one!, other!) || checker.isTypeAssignableTo(other!, one!);
}

function objectsMatch(stated: PartOf<'object'>, wanted: PartOf<'object'>, project: Project): boolean {
  return (
    stated.keys.length === wanted.keys.length &&
    wanted.keys.every(({ name, isOptional }, index) => {
      const at = stated.keys.findIndex((key) => key.name === name);
      if (at < 0) return false;
      const agrees = stated.keys[at].isOptional === isOptional || (!project.checksNull && !isOptional);
      return agrees && fits(stated.inner[at], wanted.inner[index], project);
    })
  );
}

function matches(stated: Part, wanted: Part, project: Project): boolean {
  if (stated.kind === 'unsayable') return wanted.kind !== 'null';
  if (stated.kind === 'literal') {
    if (wanted.kind !== 'literal') return wanted.kind === typeof stated.value;
    return stated.value === wanted.value && (stated.member !== undefined || !needsMemberName(wanted, project));
  }
  if (stated.kind === 'param') return wanted.kind === 'param' && stated.index === wanted.index;
  if (stated.kind === 'object' && wanted.kind === 'object') return objectsMatch(stated, wanted, project);
  if (stated.kind === 'class' && wanted.kind === 'class' && stated.isText && wanted.isText) {
    const names = [stated.symbol.name, wanted.symbol.name];
    return names[0] === names[1] || names.every((name) => ['Buffer', 'Uint8Array'].includes(name));
  }
  const isSameClass = stated.kind === 'class' && wanted.kind === 'class' && stated.symbol === wanted.symbol;
  if (wanted.kind === 'param') return stated.kind !== 'null';
  // A type with fewer fields, such as PublicUser for User, is there to hide the others.
  if (stated.kind === 'object') return hasKeys(wanted);
  if (stated.kind === 'class' && !isSameClass)
    return hasKeys(stated) && hasKeys(wanted) && areRelated(stated, wanted, project);
  const [given, needed] = [innerOf(stated), innerOf(wanted)];
  return (
    stated.kind === wanted.kind &&
    given.length === needed.length &&
    given.every((shape, index) => fits(shape, needed[index], project))
  );
}

export function fits(stated: Shape, wanted: Shape, project: Project): boolean {
  if (has(wanted, 'unknown')) return true;
  const mayBeNull = has(wanted, 'null') || !project.checksNull;
  const given = without(stated, 'undefined', ...(mayBeNull ? (['null'] as const) : []));
  if (has(wanted, 'null') && !has(stated, 'null') && !has(stated, 'unknown')) return false;
  if (has(wanted, 'unsayable') || (has(stated, 'unknown') && has(allPartsOf(wanted), 'unsayable'))) return true;
  const needed = without(wanted, 'null');
  return (
    given.every((part) => needed.some((other) => matches(part, other, project))) &&
    needed.every((other) => given.some((part) => matches(part, other, project)))
  );
}

/** Whether a part was chosen over what the annotation has, as `PublicUser` is over `User`, or `'a'` over `string`. */
function isChoice(stated: Part, wanted: readonly Part[], project: Project): boolean {
  const isAlike = (other: Part): boolean => {
    if (other.kind === 'literal')
      return stated.expression!.shape.some((part) => part.kind === 'literal' && part.value === other.value);
    return other.kind === 'class'
      ? stated.kind === 'class' && other.symbol === stated.symbol
      : other.kind === stated.kind;
  };
  return (
    !wanted.some(isAlike) &&
    wanted.some((other) => ['unknown', 'unsayable'].includes(other.kind) || matches(stated, other, project))
  );
}

/** A stated type in which such choices are refinements, so that they are kept. */
export function withChoices(stated: Shape, wanted: Shape, project: Project): Shape {
  const all = allPartsOf(wanted);
  return stated.map((part) => {
    if (part.refinement !== undefined) return part;
    if (part.expression !== undefined && isChoice(part, all, project)) return { ...part, refinement: part.expression };
    return 'inner' in part ? { ...part, inner: part.inner.map((shape) => withChoices(shape, wanted, project)) } : part;
  });
}
