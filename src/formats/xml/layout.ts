// A class's plan as an element: its name, its namespaces and its slots. Worked out and checked once for each plan.
import type { Converter } from '../../converter/converter';
import { alternativesOf } from '../../converter/shapes';
import { DefinitionError } from '../../errors/errors';
import { restOf } from '../../features/inline/inlining';
import { variantsOf } from '../../features/subclasses/tag';
import type { ClassPlan, FieldPlan, Root } from '../../plan/plan';
import { formsOf, replacementOf } from '../../plan/traits';
import { classOf } from '../../support/reflection';
import { checkDecorators, checkSlots } from './checks';
import { type ClaimedNames, claimsOf } from './claims';
import { namespacesOf, rootsOf } from './settings';
import { type LayoutDraft, type Name, resolveName, type Slot, type Slots, slotsOf } from './slots';
import { valueFormsOf } from './value-forms';

export interface Layout extends LayoutDraft {
  readonly root: Name | undefined;
  /** Its default namespace. */
  readonly namespace: string | undefined;
  readonly slots: Slots;
  /** The fields that stand for the keys of another class, or for those that are left. */
  readonly inlined: readonly FieldPlan[];
  readonly claims: ClaimedNames;
}

const layouts = new WeakMap<ClassPlan, Layout>();
const soundRoots = new WeakSet<Root>();

/** Throws the mistakes in all the classes that a type leads to at once. */
export function checkRoot(root: Root): void {
  if (soundRoots.has(root)) return;
  const spelt = formsBelow(root.converter);
  const onWire = root.plans.filter(
    (plan) => spelt.has(plan) || (plan.model.settings.transparent && !replacementOf(plan)),
  );
  const problems = new Set(onWire.flatMap((plan) => uncheckedLayoutOf(plan).problems));
  if (problems.size > 0) throw new DefinitionError(...problems);
  soundRoots.add(root);
}

/** The classes that become elements: not one that has an old shape in this view, nor one within a `t.json`. */
function formsBelow(root: Converter): Set<ClassPlan> {
  const [converters, forms] = [new Set([root]), new Set<ClassPlan>()];
  for (const converter of converters) {
    for (const shape of alternativesOf(converter)) {
      if (shape.kind === 'list') converters.add(shape.item);
      else if (shape.kind === 'record') converters.add(shape.value);
      else if (shape.kind === 'tuple') shape.items.forEach((item) => converters.add(item));
    }
    for (const form of formsIn(converter)) {
      forms.add(form);
      for (const field of form.fields) converters.add(field.converter);
    }
  }
  return forms;
}

export function layoutOf(plan: ClassPlan): Layout {
  const layout = uncheckedLayoutOf(plan);
  if (layout.problems.length > 0) throw new DefinitionError(...new Set(layout.problems));
  return layout;
}

function uncheckedLayoutOf(plan: ClassPlan): Layout {
  let layout = layouts.get(plan);
  if (layout === undefined) layouts.set(plan, (layout = newLayout(plan)));
  return layout;
}

function newLayout(plan: ClassPlan): Layout {
  const { settings, cls } = plan.model;
  const namespaces = new Map(namespacesOf(settings).map(([prefix, uris]) => [prefix, uris[0]]));
  const draft: LayoutDraft = { plan, namespaces, problems: checkDecorators(plan) };
  const root = rootsOf(settings).at(0);
  const layout: Layout = {
    ...draft,
    root: root === undefined ? undefined : resolveName(root, undefined, `${cls.name}'s @XmlRoot`, draft),
    namespace: namespaces.get(''),
    slots: slotsOf(draft),
    inlined: plan.fields.filter(({ keyGroup }) => keyGroup !== undefined),
    claims: claimsOf(draft),
  };
  layout.problems.push(...checkSlots(sharedSlotsOf(layout), layout.namespace));
  return layout;
}

/** The slots of one element: a class's own, and those of the classes that it inlines, which may be alternatives. */
function sharedSlotsOf({ slots, inlined }: Layout): Slot[][] {
  const own = [...slots.values()];
  const guests = inlined.map(({ converter }) =>
    formsIn(converter).flatMap((form) => sharedSlotsOf(uncheckedLayoutOf(form)).flat()),
  );
  return [...own.map((slot) => [slot]), ...guests];
}

/** The plans of all the classes that a value may have on the wire. */
export function formsIn(converter: Converter | undefined): ClassPlan[] {
  return valueFormsOf(converter).plans.flatMap(formsOf);
}

/** The type of the values that a class's inlined record keeps, if it has one. */
export function restTypeOf(plan: ClassPlan): Converter | undefined {
  const converter = restOf(plan)?.converter;
  const { isAny, record } = valueFormsOf(converter);
  return isAny ? converter : record;
}

/** Whether a value's class puts its own element in this namespace. */
export function bringsNamespace(converter: Converter | undefined, uri: string): boolean {
  return formsIn(converter).some((form) => layoutOf(form).namespace === uri);
}

/**
 * Picks the class whose keys an object has, as the engines will: by its tag, or in a union by a literal field.
 *
 * @param textAt The text that the object has for a key, if it is of the given class.
 * @param target The object that it patches, whose class stands if no tag is sent.
 */
export function chooseLayout(
  plans: readonly ClassPlan[],
  textAt: (layout: Layout, key: string) => string | undefined,
  target?: object,
): Layout {
  const holds = (plan: ClassPlan, key: string, value: unknown): boolean =>
    formsOf(plan).some((form) => textAt(layoutOf(form), key) === String(value));
  const isOwnMark = (plan: ClassPlan, key: string, value: unknown): boolean =>
    plans.every(
      (other) => other === plan || other.marks.some((mark) => mark.key === key && !mark.values.includes(value)),
    );
  const isMarked = (plan: ClassPlan): boolean =>
    plan.marks.some(({ key, values }) =>
      values.some((value) => isOwnMark(plan, key, value) && holds(plan, key, value)),
    );

  let plan = (plans.length > 1 && plans.find(isMarked)) || plans[0];
  const variants = variantsOf(plan);
  if (variants !== undefined) {
    const { byTag, tag, untagged, all } = variants;
    const own = target && all.find(({ model }) => model.cls === classOf(target));
    plan = [...byTag].find(([value, variant]) => holds(variant, tag.key, value))?.[1] ?? own ?? untagged ?? all[0];
  }
  const replacement = replacementOf(plan);
  return replacement === undefined ? layoutOf(plan) : chooseLayout([replacement], textAt);
}
