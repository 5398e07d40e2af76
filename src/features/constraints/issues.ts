// Issues in the words of a constraint. An application's own message, such as a key for translation, must reach the client
// also where classwire has refused the value before any constraint could:
//
//   @IsString({ message: 'visit.guest' }) guest      {"guest":5}      { code: 'type', message: 'visit.guest' }
import { FAILED, type Reading } from '../../converter/run';
import { follow, isGiven, sentPath, SKIPPED } from '../../engine/read-field';
import type { Issue, IssueCode, Path } from '../../errors/issue';
import type { Constraint, Failure } from '../../model/plugin';
import type { ClassPlan } from '../../plan/plan';
import { isObject } from '../../support/kinds';

/** A constraint on the field at a position of a plan. */
export interface FieldConstraint {
  readonly index: number;
  readonly constraint: Constraint;
}

/** The key under which an issue keeps all that its plugin has said. */
export const FAILURE = Symbol.for('classwire.failure');

export function issueOf(failure: Failure | string, code: IssueCode, path: Path): Issue {
  if (typeof failure === 'string') return { path, code, message: failure };
  const hidden = { constraint: { value: failure.name }, [FAILURE]: { value: failure } };
  return Object.defineProperties({ path, code, message: failure.message }, hidden);
}

/** What constraints see in place of an instance that cannot be made. */
export function objectWith({ model, fields }: ClassPlan, values: readonly unknown[]): object {
  const object: object = Object.create(model.cls.prototype as object);
  fields.forEach(({ model: { member } }, index) => {
    if (isGiven(values[index])) Object.defineProperty(object, member, { value: values[index], enumerable: true });
  });
  return object;
}

const ABOUT_A_VALUE: readonly IssueCode[] = ['required', 'null', 'type', 'value'];

export function explainIssues(
  plan: ClassPlan,
  all: readonly FieldConstraint[],
  values: readonly unknown[],
  input: unknown,
  run: Reading,
): void {
  const { issues, path: here } = run;
  const sent = plan.fields.map((field, index) => {
    const isRefused = values[index] === FAILED && field.path.length > 0 && isObject(input);
    return isRefused ? follow(input, sentPath(field, input)) : values[index];
  });
  let object: object | undefined;

  for (const { index, constraint } of all) {
    const field = plan.fields[index];
    if (isGiven(values[index]) || values[index] === SKIPPED || sent[index] === FAILED || field.path.length === 0)
      continue;
    const path = [...here, ...sentPath(field, input)];
    const explain = (refused: 'value' | 'item' | undefined): readonly Failure[] =>
      constraint.explain?.(sent[index], (object ??= objectWith(plan, sent)), refused) ?? [];

    const own = issues.filter(
      (issue) =>
        ABOUT_A_VALUE.includes(issue.code) &&
        path.every((step, level) => issue.path[level] === step) &&
        issue.path.slice(path.length).every((step) => typeof step === 'number'),
    );
    for (const issue of own) {
      const failures = explain(issue.path.length === path.length ? 'value' : 'item');
      if (failures.length > 0)
        issues.splice(issues.indexOf(issue), 1, ...failures.map((each) => issueOf(each, issue.code, issue.path)));
    }
    const isEmpty =
      values[index] === undefined &&
      field.model.initial === 'none' &&
      (field.presence !== 'waived' || constraint.checksWaived);
    if (own.length === 0 && isEmpty && constraint.checksEmpty)
      issues.push(...explain(undefined).map((each) => issueOf(each, 'constraint', path)));
  }
}
