// A net under interceptors that copy a result. The module writes last, and a copy has no class to hide anything:
//
//   the handler returns     User { name: 'ada', password: 'x' }      written as { name: 'ada' }
//   an interceptor makes    { name: 'ada', password: 'x' }           refused
//
// A hidden property is recognised by its name and its value. One that is renamed or changed gets through.
import { DefinitionError } from '../../errors/errors';
import { columnsOf } from '../../features/orms/known';
import type { ClassModel } from '../../model/model';
import type { Models } from '../../model/models';
import type { GroupScope } from '../../plan/groups';
import type { Planner } from '../../plan/plan';
import { conditionOf, narrowest, visibilityIn } from '../../plan/visibility';
import { isDate } from '../../support/kinds';
import { entryOf } from '../../support/memo';
import { objectsIn, type Found } from './object-graph';
import { asResult, keyOfResult, trialOf, type Output } from './output';
import type { RequestState } from './request-state';

/** What the request is shown. */
export class Audience {
  readonly groups: GroupScope;
  private readonly planner: Planner;
  private readonly context: unknown;

  constructor({ route, exchange }: RequestState) {
    const { state } = exchange.api;
    const { type: _type, ...options } = exchange.outputOptions(route.output);
    this.planner = state.resolve(options).serialize.planner.unshared;
    this.groups = this.planner.view.groups;
    this.context = options.context ?? state.options.context;
  }

  /** @param instance Without one, a condition cannot be asked, and so hides. */
  isHidden(model: ClassModel, member: string, groups: GroupScope, instance?: object): boolean {
    const field = model.allFields([member]).find((each) => each.member === member);
    if (field === undefined) return true;
    const position = { groups, levels: Infinity, isTypedRoot: false, sharesObject: false };
    const plan = this.planner.planOf(model.cls, [], position);
    const visibility = narrowest([visibilityIn(plan, field), conditionOf(plan) ?? true]);
    if (typeof visibility === 'boolean') return !visibility;
    return instance === undefined || !visibility(instance, this.context);
  }
}

/** @param output What is about to be written for `answer`. */
export function refuseCopy(answer: unknown, result: unknown, output: Output, state: RequestState): void {
  if (answer === result || typeof result !== 'object' || result === null) return;
  const { models } = state.exchange.api.state;
  const copied = copiedHiddenProperties(answer, result, state);
  if (copied.size === 0) return;

  // The route's type may still hide it, and another object of the result may rightly show the same name and value.
  const [sent, due] = [output, asResult(result, state)].map((each) => countProperties(trialOf(each, state), models));
  const labels = [...copied].filter(([mark]) => (sent.get(mark) ?? 0) > (due.get(mark) ?? 0)).map(([, label]) => label);
  if (labels.length > 0) throw lostClass(state, labels, 'An interceptor has copied the result');
}

export function lostClass({ route }: RequestState, labels: readonly string[], cause: string): DefinitionError {
  return new DefinitionError(
    `${route.label}: ${cause}, and the copy would show the hidden ${[...new Set(labels)].join(', ')}. ` +
      "Use ClassSerializerInterceptor from 'classwire/nest' inside that interceptor, so that it gets only what is in view.",
  );
}

/** The label of each, by its mark. */
function copiedHiddenProperties(answer: unknown, result: object, state: RequestState): Map<string, string> {
  const { models } = state.exchange.api.state;
  const copied = new Map<string, string>();
  const classless = objectsIn(answer, models, { except: result }).filter(({ model }) => model === undefined);
  if (classless.length === 0 || isOnlyEnvelope(answer, result, classless, models)) return copied;

  const audience = new Audience(state);
  const originals = objectsIn(result, models, { groups: audience.groups });
  const own = new Set(originals.map(({ object }) => object));
  const copies = classless.filter(({ object }) => !own.has(object));
  const holders = holdersByName(copies);
  let kept: Set<object> | undefined;

  for (const { object, model, groups } of originals) {
    if (model === undefined) continue;
    for (const name of columnsOf(object)) {
      const byValue = holders.get(name);
      if (byValue === undefined || object[name] === undefined) continue;
      const suspects = byValue().get(textOf(object[name]));
      if (suspects === undefined || !audience.isHidden(model, name, groups, object)) continue;
      // An envelope may have a `status` of its own, beside the very instance whose `status` is hidden.
      kept ??= new Set(objectsIn(answer, models).map((each) => each.object));
      const isCopy = (suspect: object): boolean =>
        sharesEnough(object, (key) => key in suspect && textOf(Reflect.get(suspect, key)) === textOf(object[key]));
      if (!kept.has(object) || suspects.some(isCopy))
        copied.set(markOf(name, object[name]), `${model.cls.name}.${name}`);
    }
  }
  return copied;
}

/** Spares the usual envelope a walk through a long list: none of its objects is even like the first items. */
function isOnlyEnvelope(answer: unknown, result: object, classless: readonly Found[], models: Models): boolean {
  if (keyOfResult(answer, result) === undefined) return false;
  const samples = objectsIn(result, models, { items: 1 }).filter(({ model }) => model !== undefined);
  return !samples.some(({ object }) => classless.some((other) => sharesEnough(object, (key) => key in other.object)));
}

/** One property in common may be chance. */
function sharesEnough(instance: object, isShared: (key: string) => boolean): boolean {
  const keys = columnsOf(instance);
  return keys.filter(isShared).length >= Math.min(2, keys.length);
}

/** For each name, the objects that have it, by the text of their value. Most names are never asked for. */
function holdersByName(found: readonly Found[]): Map<string, () => Map<string, object[]>> {
  const lists = new Map<string, Found['object'][]>();
  for (const { object } of found) for (const name of Object.keys(object)) entryOf(lists, name, () => []).push(object);
  return new Map(
    [...lists].map(([name, objects]) => {
      let byText: Map<string, object[]> | undefined;
      const index = (): Map<string, object[]> => {
        const made = new Map<string, object[]>();
        for (const object of objects) entryOf(made, textOf(object[name]), () => []).push(object);
        return made;
      };
      return [name, () => (byText ??= index())];
    }),
  );
}

/** The same for a value and for its copy, even one that went through JSON. */
function textOf(value: unknown): string {
  if (typeof value !== 'object') return String(value);
  try {
    return String(JSON.stringify(value)).replace(/^"|"$/g, '');
  } catch {
    return '(no JSON)';
  }
}

/** Writing changes an object, so one counts by its name alone. */
function markOf(name: string, value: unknown): string {
  const isScalar = typeof value !== 'object' || value === null || isDate(value);
  return isScalar ? JSON.stringify([name, textOf(value)]) : name;
}

/** How often each name occurs in plain data, by itself and with each value. */
function countProperties(plain: unknown, models: Models): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { object } of objectsIn(plain, models)) {
    const marks = Object.entries(object).flatMap(([name, value]) => [...new Set([name, markOf(name, value)])]);
    for (const mark of marks) counts.set(mark, (counts.get(mark) ?? 0) + 1);
  }
  return counts;
}
