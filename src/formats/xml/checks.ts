// Finds the mistakes that can be made with XML decorators. Each is a sentence with its fix.
import type { Converter } from '../../converter/converter';
import { problemsOf } from '../../decorators/modes';
import { discriminatorOf } from '../../features/subclasses/model';
import { tagOf } from '../../features/subclasses/tag';
import { TAG_IS_ATTRIBUTE } from '../../mapping/xml-records';
import type { ClassPlan, FieldPlan } from '../../plan/plan';
import { validateOptions } from '../../support/rules';
import { quote } from '../../support/wording';
import { KEY_ATTRIBUTE, KIND_ATTRIBUTE } from './element';
import { FIELD_OPTION_RULES, problemsOfNamespace, problemsOfRoot } from './option-rules';
import { collectionsOf, namespacesOf, nodesOf, rootsOf } from './settings';
import type { Slot } from './slots';
import { isScalar, valueFormsOf } from './value-forms';

export function checkDecorators(plan: ClassPlan): string[] {
  return [...checkNames(plan), ...checkClass(plan), ...plan.fields.flatMap(checkField)];
}

/** A decorator checks its own names and URIs. `defineModel` cannot, since the core knows nothing of XML's rules. */
function checkNames({ model: { cls, settings }, fields }: ClassPlan): string[] {
  const at = (place: string, decorator: string, problems: string[]): string[] =>
    problemsOf(decorator, problems).map((problem) => `${place}: ${problem}`);
  return [
    ...at(cls.name, 'XmlRoot', rootsOf(settings).flatMap(problemsOfRoot)),
    ...namespacesOf(settings).flatMap(([prefix, [uri]]) =>
      at(cls.name, 'XmlNamespace', problemsOfNamespace(uri, prefix || undefined)),
    ),
    ...fields.flatMap(({ model }) =>
      [...nodesOf(model.settings), ...collectionsOf(model.settings)].flatMap(({ decorator, ...options }) =>
        at(model.label, decorator, validateOptions(options, FIELD_OPTION_RULES[decorator])),
      ),
    ),
  ];
}

function checkClass(plan: ClassPlan): string[] {
  const { cls, settings } = plan.model;
  const problems = namespacesOf(settings)
    .filter(([, uris]) => new Set(uris).size > 1)
    .map(([prefix]) => (prefix === '' ? 'without a prefix' : `for the prefix ${quote(prefix)}`))
    .map((which) => `${cls.name} has two @XmlNamespace ${which}. Give each a prefix of its own.`);
  if (rootsOf(settings).length > 1) problems.push(`${cls.name} has two @XmlRoot. Remove one.`);
  if (
    settings[TAG_IS_ATTRIBUTE] !== undefined &&
    discriminatorOf(plan.model) === undefined &&
    tagOf(plan) === undefined
  ) {
    problems.push(`${cls.name} has @XmlDiscriminator but no tag to place. Add @Discriminator, or remove it.`);
  }
  if (settings.transparent && rootsOf(settings).length + namespacesOf(settings).length > 0) {
    problems.push(`${cls.name} is transparent, so it has no element of its own. Use @XmlValue or an inline @XmlList.`);
  }
  return problems;
}

function checkField({ model: { label, settings }, path, converter }: FieldPlan): string[] {
  const [nodes, collections] = [nodesOf(settings), collectionsOf(settings)];
  const all = [...nodes, ...collections].map(({ decorator }) => decorator);
  if (all.length === 0) return [];
  if (path.length === 0) {
    const cause = settings.inline ? 'is @Inline' : 'is all of a transparent class';
    return [`${label} ${cause}, so it has no place of its own for @${all[0]} to describe. Remove one.`];
  }
  const isPair =
    nodes.length === 1 && collections.length === 1 && all[0] === 'XmlElement' && all[1] !== 'XmlAttributeMap';
  if (all.length > 1 && !isPair) return [`${label} has ${all.map((name) => `@${name}`).join(' and ')}. Keep one.`];

  if (nodes.at(0)?.markup && !holdsStrings(converter)) {
    return [`${label} has markup: true, which needs a string, or a list or a map of strings. Change its type.`];
  }
  const { decorator: collection, keyAttribute = KEY_ATTRIBUTE, valueAttribute } = collections.at(0) ?? {};
  const { isAny, list, record, plans, scalars } = valueFormsOf(converter);
  if (valueAttribute === keyAttribute || valueAttribute === KIND_ATTRIBUTE) {
    return [`${label} has the valueAttribute ${quote(valueAttribute)}, which has another use. Choose another name.`];
  }
  if (valueAttribute !== undefined && (isAny || !isScalar(record) || nodes.at(0)?.markup)) {
    return [`${label} has a valueAttribute, which needs a t.map or a t.record whose values are plain text. Remove it.`];
  }
  if (collection === undefined || isAny) return [];
  const isOnly = (shape: unknown): boolean =>
    [list, record, plans[0], scalars[0]].every((each) => !each || each === shape);
  const fits = (shape: unknown): boolean => shape !== undefined && (!collections[0].inline || isOnly(shape));
  if (collection === 'XmlList') {
    return fits(list) ? [] : [`${label} has @XmlList, which needs a list, a set or a tuple. For keys, use @XmlMap.`];
  }
  if (!fits(record))
    return [`${label} has @${collection}, which needs a t.map or a t.record. For a list, use @XmlList.`];
  return collection === 'XmlAttributeMap' && !isScalar(record)
    ? [`${label} has @XmlAttributeMap, but an attribute holds only text. Use @XmlKeyValuePairs.`]
    : [];
}

function holdsStrings(converter: Converter | undefined): boolean {
  const { isMixed, list, record, scalars } = valueFormsOf(converter);
  const item = list?.(0) ?? record;
  return !isMixed && (item === undefined ? scalars.at(0)?.of[0] === 'string' : isScalar(item) && holdsStrings(item));
}

/**
 * Checks the slots that share one element.
 *
 * @param sets The slots within one set are alternatives, or have been checked against each other.
 */
export function checkSlots(sets: readonly (readonly Slot[])[], namespace: string | undefined): string[] {
  const problems: string[] = [];
  sets.forEach((set, index) => {
    const earlier = sets.slice(0, index).flat();
    for (const slot of set) {
      problems.push(...checkSlot(slot), ...earlier.flatMap((other) => checkPair(other, slot, namespace)));
      const inner = [...(slot.slots?.values() ?? [])].map((each) => [each]);
      problems.push(...checkSlots(inner, namespace));
    }
  });
  return problems;
}

function checkSlot({ role, label, name, converter }: Slot): string[] {
  if (role === 'attribute' && !name.uri && (name.local === 'xmlns' || name.local === KIND_ATTRIBUTE)) {
    const fix = name.local === 'xmlns' ? 'Use @XmlNamespace' : 'Rename it with @SerializedName';
    return [`${label} is the attribute ${quote(name.local)}, which is reserved. ${fix}.`];
  }
  if ((role !== 'attribute' && role !== 'text') || isScalar(converter)) return [];
  const what = role === 'text' ? 'an @XmlValue' : 'an attribute';
  return [`${label} is ${what}, which holds only text. Make it an element, or use t.delimited or t.json.`];
}

function checkPair(first: Slot, second: Slot, namespace: string | undefined): string[] {
  const [a, b] = [first, second].map((slot) => placeOf(slot, namespace));
  if (a === b) return [`${first.label} and ${second.label} are both ${a}. Rename or move one.`];
  const [text, other] = first.role === 'text' ? [first, second] : [second, first];
  if (text.role !== 'text' || other.role === 'attribute' || other.role === 'attributes') return [];
  return [`${text.label} is an @XmlValue, so there can be no element beside it. Make ${other.label} an @XmlAttribute.`];
}

function placeOf({ role, name: { local, uri } }: Slot, namespace: string | undefined): string {
  if (role === 'text') return 'the @XmlValue';
  if (role === 'attributes') return 'the @XmlAttributeMap';
  const [node, within] =
    role === 'attribute' ? [`attribute ${quote(local)}`, uri] : [`element <${local}>`, uri ?? namespace];
  return within ? `the ${node} in ${within}` : `the ${node}`;
}
