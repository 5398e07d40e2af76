// Whether `t.union` can tell the members of a union apart. It looks at a value once, and never tries them in turn.
import { appliedTo, fieldsOfClass, isOwn } from './fields';
import type { Part, PartOf, Shape } from './shape';
import { ancestorsOf, classDeclarationOf, isAmbient } from './syntax';
import type { TypeReader } from './type-reader';

function wireKindsOf(part: Part): string[] {
  if (part.kind === 'class') return [part.isText ? 'string' : 'object'];
  if (part.kind === 'bigint') return ['string', 'number'];
  if (['list', 'set', 'tuple'].includes(part.kind)) return ['list'];
  if (['record', 'map', 'object'].includes(part.kind)) return ['object'];
  return ['string', 'number', 'boolean'].includes(part.kind) ? [part.kind] : [];
}

/** The fields of a class that hold one of a few literals, each with those values. */
function tagsOf({ symbol, type }: PartOf<'class'>, reader: TypeReader): Map<string, unknown[]> {
  const { compiler } = reader;
  const { checker, TypeFlags } = compiler;
  const declaration = classDeclarationOf(symbol, compiler)!;
  const fields = [declaration, ...ancestorsOf(declaration, compiler)].flatMap((cls) => fieldsOfClass(cls, compiler));
  const tags = new Map<string, unknown[]>();
  for (const property of checker.getPropertiesOfType(type!)) {
    if (!isAmbient(declaration, compiler) && !fields.some(({ name }) => name === property.name)) continue;
    const held = checker.getTypeOfSymbol(property);
    const members = held.flags & TypeFlags.Union ? compiler.membersOf(held) : [held];
    if (!members.every(({ flags }) => flags & TypeFlags.Literal) || held.flags & TypeFlags.Boolean) continue;
    tags.set(
      property.name,
      members.flatMap((member) => reader.read(member)).map((part) => part.kind === 'literal' && part.value),
    );
  }
  return tags;
}

function tagsOfObject({ keys, inner }: PartOf<'object'>): Map<string, unknown[]> {
  const tags = keys.flatMap(({ name, isOptional }, at) => {
    const values = inner[at].flatMap((part) => (part.kind === 'literal' ? [part.value] : []));
    return isOptional || values.length < inner[at].length ? [] : [[name, values] as const];
  });
  return new Map(tags);
}

function shareDiscriminator(classes: readonly PartOf<'class'>[], { compiler }: TypeReader): boolean {
  const lineages = classes.map(({ symbol }) => ancestorsOf(classDeclarationOf(symbol, compiler)!, compiler));
  return lineages[0].some(
    (base) =>
      lineages.every((lineage) => lineage.includes(base)) &&
      appliedTo(base, compiler).some((each) => isOwn(each, 'Discriminator')),
  );
}

function areTagged(members: readonly (PartOf<'class'> | PartOf<'object'>)[], reader: TypeReader): boolean {
  const tags = members.map((part) => (part.kind === 'class' ? tagsOf(part, reader) : tagsOfObject(part)));
  return [...tags[0].keys()].some((name) => {
    const values = tags.flatMap((each) => each.get(name) ?? []);
    return tags.every((each) => each.has(name)) && new Set(values).size === values.length;
  });
}

export function whyNoUnion(shape: Shape, reader: TypeReader): string | undefined {
  const reasons = shape.flatMap((part) => (part.kind === 'unsayable' ? part.reason : []));
  if (reasons.length > 0) return reasons.sort()[0];
  for (const kind of ['string', 'number', 'list', 'object']) {
    const rivals = shape.filter((part) => wireKindsOf(part).includes(kind));
    if (rivals.length < 2) continue;
    const classes = rivals.filter((part): part is PartOf<'class'> => part.kind === 'class' && !part.isText);
    const objects = rivals.filter((part) => part.kind === 'object');
    if (classes.length + objects.length < rivals.length) return `a union in which two members are ${kind}s on the wire`;
    const areDistinct =
      (objects.length === 0 && shareDiscriminator(classes, reader)) || areTagged([...classes, ...objects], reader);
    if (!areDistinct) return 'a union of objects that no literal field tells apart';
  }
  return undefined;
}
