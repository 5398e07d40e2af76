// Issues as the tree of `ValidationError`s that `validate` would give, for an application's `exceptionFactory`.
//
//   { path: ['items', 0, 'price'], constraint: 'min', message }
//
//   { property: 'items', children: [{ property: '0', children: [{ property: 'price', constraints: { min: message } }] }] }
import type { ValidationError } from 'class-validator';
import type { Converter } from '../../../converter/converter';
import { instancePlansIn } from '../../../converter/shapes';
import type { Issue, Path } from '../../../errors/issue';
import { FAILURE } from '../../../features/constraints/issues';
import type { ClassPlan } from '../../../plan/plan';
import { formsOf } from '../../../plan/traits';
import { getKey, setKey, type PlainObject } from '../../../support/kinds';
import { entryOf } from '../../../support/memo';
import type { ValidatorFailure } from '../../class-validator/messages';
import type { Serializers } from './serializers';

/** What an error shows besides its messages. */
export interface Shown {
  readonly target: boolean;
  readonly value: boolean;
}

interface Found {
  readonly issue: Issue;
  readonly failure: ValidatorFailure | undefined;
  /** The rest of its path. An empty one is about the object at hand. */
  readonly path: Path;
}

export function validationErrorsOf(
  issues: readonly Issue[],
  input: unknown,
  root: Converter,
  { transformer, validator }: Serializers,
  shown: Shown,
): ValidationError[] {
  function newError(property: string | undefined, target: unknown, value: unknown): ValidationError {
    const error = new validator!.ValidationError();
    return Object.assign(error, shown.target && { target }, shown.value && { value }, { property, children: [] });
  }

  function addMessage(error: ValidationError, { issue, failure }: Found): void {
    const { property } = error;
    const constraints = (error.constraints ??= {});
    if (issue.code === 'unknown_key') {
      Object.assign(error, { children: undefined });
      constraints.whitelistValidation = `property ${property} should not exist`;
    } else if (failure === undefined) {
      constraints[issue.constraint ?? issue.code] =
        property === undefined ? issue.message : `${property}: ${issue.message}`;
    } else {
      const { name, message, decoration, facts } = failure;
      setKey(constraints, name, message);
      if (decoration.context && message) (error.contexts ??= {})[name] = { ...decoration.context };
      if (shown.value && decoration.type !== 'nestedValidation') error.value = facts.value;
      if (shown.target) error.target = facts.object;
    }
  }

  /** `validate` names a property as its class does, also under `@Expose({ name })`. classwire's keys are the client's. */
  function propertyOf(key: string, plans: readonly ClassPlan[]): string {
    const members = plans.flatMap(({ model }) => [...transformer!.membersOf(model.cls, 'deserialize').values()]);
    return members.find(({ exposure }) => exposure?.name === key)?.member ?? key;
  }

  function errorsIn(object: unknown, all: readonly Found[], converter: Converter | undefined): ValidationError[] {
    const plans = converter === undefined ? [] : (instancePlansIn(converter) as ClassPlan[]).flatMap(formsOf);
    const byStep = new Map<Path[number] | undefined, Found[]>();
    for (const found of all) entryOf(byStep, found.path[0], () => []).push({ ...found, path: found.path.slice(1) });

    const ranked = [...byStep].map(([step, group]) => {
      const plan = typeof step === 'string' ? plans.find(({ keys }) => keys.has(step)) : undefined;
      const field = plan?.fields.find(({ path }) => path[0] === step);
      const value = step === undefined ? undefined : getKey(Object(object) as PlainObject, String(step));
      const error = newError(step === undefined ? undefined : propertyOf(String(step), plans), object, value);
      // A class's own validators report inside its object, under no property.
      const isHere = ({ path, failure }: Found): boolean =>
        path.length === 0 && (step === undefined || !failure || Boolean(failure.facts.property));
      const below = group.filter((found) => !isHere(found));
      error.children = errorsIn(value, below, plan === undefined ? converter : field?.converter);
      group.filter(isHere).forEach((found) => addMessage(error, found));

      const order = plan === undefined || field === undefined ? [] : validator!.membersOf(plan.model.cls);
      const position = order.indexOf(field?.model.member ?? '');
      const isUnknown = group[0].issue.code === 'unknown_key' && below.length === 0;
      return {
        error,
        rank: typeof step === 'number' ? step : isUnknown ? -1 : position < 0 ? Number.MAX_SAFE_INTEGER : position,
      };
    });
    return ranked.sort((a, b) => a.rank - b.rank).map(({ error }) => error);
  }

  return errorsIn(input, issues.map(foundOf), root);
}

/** A constraint with `each` reports at its list, where classwire has refused one item. */
function foundOf(issue: Issue): Found {
  const failure: ValidatorFailure | undefined = Reflect.get(issue, FAILURE);
  const isOfList =
    failure !== undefined && issue.code !== 'constraint' && failure.decoration.type !== 'nestedValidation';
  const end = isOfList ? issue.path.findLastIndex((step) => typeof step === 'string') + 1 : undefined;
  return { issue, failure, path: issue.path.slice(0, end) };
}
