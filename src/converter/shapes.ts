// Questions about the shape of a converter.
import { classesOf, type Converter, type InstancePlan, type Shape } from './converter';

/** The shapes that a value can have, with unions opened up. */
export function alternativesOf(converter: Converter): Exclude<Shape, { kind: 'union' }>[] {
  const shape = converter.shape();
  return shape.kind === 'union' ? shape.members.flatMap(alternativesOf) : [shape];
}

function isNullShape(shape: Shape): boolean {
  return shape.kind === 'scalar' && shape.of.length === 1 && shape.of[0] === 'null';
}

/** The same, without null. */
export function nonNullShapesOf(converter: Converter): Exclude<Shape, { kind: 'union' }>[] {
  return alternativesOf(converter).filter((shape) => !isNullShape(shape));
}

export function allowsNull(converter: Converter): boolean {
  return alternativesOf(converter).some(
    (shape) => shape.kind === 'any' || (shape.kind === 'scalar' && shape.of.includes('null')),
  );
}

/** Transparent classes can nest collections without end. */
const LEVELS_SEARCHED = 16;

/** The shapes that are left when collections are opened up too. */
function leavesOf(converter: Converter, levels = LEVELS_SEARCHED): Shape[] {
  if (levels === 0) return [{ kind: 'any' }];
  return nonNullShapesOf(converter).flatMap((shape) => {
    if (shape.kind === 'list') return leavesOf(shape.item, levels - 1);
    if (shape.kind === 'record') return leavesOf(shape.value, levels - 1);
    return shape.kind === 'tuple' ? shape.items.flatMap((item) => leavesOf(item, levels - 1)) : [shape];
  });
}

/** The classes that a value or its items are declared as. */
export function instancePlansIn(converter: Converter): InstancePlan[] {
  return [
    ...new Set([
      ...classesOf(converter),
      ...leavesOf(converter).flatMap((leaf) => (leaf.kind === 'instance' ? leaf.plan : [])),
    ]),
  ];
}

/** Whether every value is an instance, or a collection of nothing else. */
export function holdsOnlyInstances(converter: Converter): boolean {
  const leaves = leavesOf(converter);
  return leaves.length > 0 && leaves.every(({ kind }) => kind === 'instance');
}

/** Whether writing a value could lead to an instance, and so back to the object that holds it. */
export function mayHoldInstances(converter: Converter): boolean {
  return leavesOf(converter).some(({ kind }) => kind !== 'scalar');
}
