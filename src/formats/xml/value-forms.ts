// XML has only text and elements. This tells, from a type, which value they stand for.
import type { Converter, Scalar, Shape } from '../../converter/converter';
import { allowsNull, nonNullShapesOf } from '../../converter/shapes';
import type { ClassPlan } from '../../plan/plan';
import { looksLikeNumber } from '../../text/number-text';
import { coerceToBoolean } from '../../types/boolean';
import { COST } from './allowance';
import { collapsed, isBlank, unpadded, withoutSpace } from './characters';
import { attributeOf, type ElementOutline, spareAttributes } from './element';
import { everyOf } from './sequences';
import type { Style } from './slots';

export const KINDS = ['string', 'number', 'boolean', 'list', 'object'] as const;
export type Kind = (typeof KINDS)[number];

/** What a type's values can be, null aside. */
export interface ValueForms {
  readonly isAny: boolean;
  /** Whether content alone may not show which kind of value is meant. */
  readonly isMixed: boolean;
  /** Whether white space around text is part of the value. */
  readonly keepsPadding: boolean;
  /** Whether empty content spells a value, as it does for a string or a list but not for a number or a date. */
  readonly takesEmpty: boolean;
  readonly isNullable: boolean;
  /** Whether its text is base64, which XML Schema allows to be broken into lines. */
  readonly isBase64: boolean;
  /** Whether its text is a list with spaces between the items, where XML Schema allows any white space. */
  readonly isWords: boolean;
  /** Finds what parts the items of a list in one string, or the lines of base64. */
  readonly separators?: RegExp;
  /** Whether it is `t.unknown`, or a list of that. */
  readonly holdsAny: boolean;
  /** The memory that a value read from text takes. */
  readonly cost: number;
  readonly scalars: readonly Extract<Shape, { kind: 'scalar' }>[];
  /** The values of its enums and literals. */
  readonly listed: readonly unknown[];
  /** The kinds of scalar of which it takes any value, listed or not. */
  readonly takesAll: Readonly<Record<'string' | 'number' | 'boolean', boolean>>;
  /** The converter of a list's or a tuple's item at a position. */
  readonly list: ((index: number) => Converter | undefined) | undefined;
  /** The converter of a record's or a map's values. */
  readonly record: Converter | undefined;
  readonly plans: readonly ClassPlan[];
}

const ANY: ValueForms = {
  isAny: true,
  isMixed: true,
  keepsPadding: true,
  takesEmpty: true,
  isNullable: true,
  isBase64: false,
  isWords: false,
  holdsAny: true,
  cost: COST.scalar,
  scalars: [],
  listed: [],
  takesAll: { string: true, number: true, boolean: true },
  list: undefined,
  record: undefined,
  plans: [],
};

const SPACES = /[ \t\n\r]+/g;

const known = new WeakMap<Converter, ValueForms>();

/** Without a converter, a value may be anything. */
export function valueFormsOf(converter: Converter | undefined): ValueForms {
  if (converter === undefined) return ANY;
  let forms = known.get(converter);
  if (forms === undefined) known.set(converter, (forms = newValueForms(converter)));
  return forms;
}

function newValueForms(converter: Converter): ValueForms {
  const shapes = nonNullShapesOf(converter);
  if (shapes.some(({ kind }) => kind === 'any')) return ANY;
  const scalars = shapes.filter((shape) => shape.kind === 'scalar');
  const list = shapes.find((shape) => shape.kind === 'list' || shape.kind === 'tuple');
  const plans = shapes.flatMap((shape) => (shape.kind === 'instance' ? (shape.plan as ClassPlan) : []));
  const hasMixedValues = scalars.some(({ values = [] }) => new Set(values.map(String)).size < values.length);
  const isBase64 = scalars.length === 1 && scalars[0].encoding === 'base64';
  const separator = scalars.find((shape) => shape.separator !== undefined)?.separator;
  const keepsPadding = converter.takesEmptyText === true;
  const isOpenTo = (kind: Kind): boolean => scalars.some(({ of, values }) => values === undefined && of[0] === kind);
  return {
    isAny: false,
    isMixed: hasMixedValues || (shapes.length > 1 && plans.length < shapes.length),
    keepsPadding,
    takesEmpty: keepsPadding || scalars.length < shapes.length || converter.hasEmptyForm === true,
    isNullable: allowsNull(converter),
    isBase64,
    isWords: scalars.length === 1 && separator === ' ',
    separators: isBase64 ? SPACES : separator === undefined ? undefined : patternOf(separator),
    holdsAny: list?.kind === 'list' && nonNullShapesOf(list.item).some(({ kind }) => kind === 'any'),
    cost: keepsPadding || staysScalar(converter) ? COST.scalar : COST.convertedScalar,
    scalars,
    listed: scalars.flatMap(({ values = [] }) => values),
    takesAll: { string: isOpenTo('string'), number: isOpenTo('number'), boolean: isOpenTo('boolean') },
    list: list && ((index) => (list.kind === 'list' ? list.item : list.items[index])),
    record: shapes.find((shape) => shape.kind === 'record')?.value,
    plans,
  };
}

function patternOf(separator: string): RegExp {
  return separator === ' '
    ? / |[\t\n\r][ \t\n\r]*/g
    : new RegExp(separator.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'g');
}

function staysScalar({ shortcut }: Converter): boolean {
  return shortcut?.kind === 'nullable'
    ? staysScalar(shortcut.inner)
    : shortcut !== undefined && shortcut.kind !== 'date';
}

/** Whether a type's values can be text. */
export function isScalar(converter: Converter | undefined): boolean {
  const { list, record, plans } = valueFormsOf(converter);
  return list === undefined && record === undefined && plans.length === 0;
}

export function kindOfPlain(plain: unknown): Kind {
  if (typeof plain === 'object') return Array.isArray(plain) ? 'list' : 'object';
  return typeof plain === 'bigint' ? 'number' : (typeof plain as Kind);
}

/** Text that is not of the kind stays text, for the engines to report. */
export function scalarOfKind(text: string, kind: Kind): Scalar {
  const bare = unpadded(text);
  if (kind === 'number') return looksLikeNumber(bare) ? Number(bare) : text;
  return kind === 'boolean' ? (coerceToBoolean(bare.toLowerCase()) ?? text) : text;
}

/** The value that text stands for. Where it could be a string, it is something else only if spelt as JSON spells that. */
export function scalarOf(text: string, forms: ValueForms): Scalar | null {
  const { scalars, takesAll } = forms;
  if (isListed(text, forms)) return text;
  if (forms.isNullable && !forms.takesEmpty && isBlank(text)) return null;
  if (forms.isBase64) return withoutSpace(text);
  if (forms.isWords) return collapsed(text);
  const string = forms.keepsPadding && takesAll.string ? text : unpadded(text);
  if (isListed(string, forms) || (takesAll.string && scalars.length === 1)) return string;
  if (!takesAll.string) return leniently(text, forms) ?? string;

  const other = asInJson(string);
  if (other === undefined) return string;
  return isListed(other, forms) || (typeof other === 'number' ? takesAll.number : takesAll.boolean) ? other : string;
}

function isListed(value: Scalar, { listed }: ValueForms): boolean {
  return listed.length > 0 && listed.includes(value);
}

/** The number or the boolean of a type that text stands for, in any spelling. */
function leniently(text: string, forms: ValueForms): Scalar | undefined {
  const others = [scalarOfKind(text, 'number'), scalarOfKind(text, 'boolean')].filter((value) => value !== text);
  const isOfKind = (value: Scalar): boolean => forms.scalars.some(({ of }) => of.some((kind) => kind === typeof value));
  return others.find((value) => isListed(value, forms)) ?? others.find(isOfKind);
}

/** The number or the boolean that JSON spells exactly so. */
function asInJson(text: string): number | boolean | undefined {
  if (text === 'true' || text === 'false') return text === 'true';
  return looksLikeNumber(text) && String(Number(text)) === text ? Number(text) : undefined;
}

/** Whether an element's content is one value, a list or an object. Content that fits no kind of the type gets its own. */
export function structureOf(element: ElementOutline, forms: ValueForms, style: Style): 'scalar' | 'list' | 'object' {
  const { hasChildren, hasText } = element;
  const takesList = forms.isAny || forms.list !== undefined;
  const takesObject = forms.isAny || forms.record !== undefined || forms.plans.length > 0;
  const takesScalar = forms.isAny || forms.scalars.length > 0;
  const hasAttributes = takesObject && element.attributes.length > 0 && spareAttributes(element).length > 0;
  if (hasChildren) {
    if (!takesList || !takesObject) return takesList ? 'list' : 'object';
    const isItem = (child: ElementOutline): boolean =>
      child.local === style.entry.local && attributeOf(child, style.keyAttribute) === undefined;
    return !hasAttributes && !hasText && everyOf(element.children, isItem) ? 'list' : 'object';
  }
  if (hasAttributes && (!hasText || forms.record === undefined)) return 'object';
  if (takesScalar) return 'scalar';
  if (hasText) return forms.plans.length > 0 ? 'object' : 'scalar';
  return takesObject ? 'object' : takesList ? 'list' : 'scalar';
}

/** A space-separated list that fills a CDATA section is spelt exactly, so that its items may be empty or hold tabs. */
export function isExactList(element: { readonly isCdata: boolean }, text: string, forms: ValueForms): boolean {
  return forms.isWords && element.isCdata && text !== '' && text === unpadded(text);
}
