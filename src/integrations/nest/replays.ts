// An interceptor may answer without the handler, as a cache of the application's own does. Its answer is plain data that
// says nothing of where the result is, or of its classes. The route's earlier answers do.
import { columnsOf } from '../../features/orms/known';
import type { ClassModel } from '../../model/model';
import { isObject } from '../../support/kinds';
import { areSame, memoized } from '../../support/memo';
import { Audience, lostClass } from './copies';
import { objectsIn, type Found } from './object-graph';
import { keyOfResult, trialOf, type Output } from './output';
import type { RequestState } from './request-state';
import type { Route } from './routes';

/** It holds names only, and no value. */
class EarlierAnswers {
  private envelope: { readonly keys: readonly string[]; readonly resultKey: string } | undefined = undefined;
  /** The properties that an instance of each class had. */
  private readonly properties = new Map<ClassModel, readonly string[]>();

  note(answer: unknown, { result, route, exchange }: RequestState): void {
    const resultKey = route.isTyped ? keyOfResult(answer, result) : undefined;
    if (resultKey !== undefined) this.envelope = { keys: definedKeysOf(answer as object), resultKey };
    for (const { object, model } of objectsIn(result, exchange.api.state.models, { items: 1 })) {
      if (model !== undefined) this.properties.set(model, definedKeysOf(object));
    }
  }

  /** What stands where the result stood, if the answer has the keys of the earlier envelope. */
  resultIn(answer: unknown): unknown {
    const { envelope } = this;
    return envelope && isObject(answer) && areSame(definedKeysOf(answer), envelope.keys)
      ? answer[envelope.resultKey]
      : undefined;
  }

  /** Throws if the output would show an object that has all the properties of an earlier instance, hidden ones too. */
  refuseCopy(answer: unknown, output: Output, state: RequestState): void {
    if (this.properties.size === 0) return;
    const audience = new Audience(state);
    const hiddenIn = (value: unknown): string[] =>
      objectsIn(value, state.exchange.api.state.models, audience).flatMap((found) => this.hiddenOf(found, audience));
    if (hiddenIn(answer).length === 0) return;
    const labels = hiddenIn(trialOf(output, state));
    if (labels.length > 0)
      throw lostClass(state, labels, 'An interceptor has answered with a copy of an earlier result');
  }

  private hiddenOf({ object, model: own, groups }: Found, audience: Audience): string[] {
    if (own !== undefined) return [];
    const labelsByClass = [...this.properties]
      .filter(([, names]) => names.length > 0 && names.every((name) => Object.hasOwn(object, name)))
      .map(([model, names]) =>
        names.filter((name) => audience.isHidden(model, name, groups)).map((name) => `${model.cls.name}.${name}`),
      );
    return labelsByClass.flat();
  }
}

export const earlierAnswersOf = /* @__PURE__ */ memoized((_route: Route) => new EarlierAnswers());

/** JSON keeps no others. */
function definedKeysOf(object: object): string[] {
  return columnsOf(object).filter((key) => !['undefined', 'function'].includes(typeof Reflect.get(object, key)));
}
