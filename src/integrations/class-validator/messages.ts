// The message of a failed constraint, from class-validator's templates.
import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import type { Failure } from '../../model/plugin';
import type { Decoration, Settings } from './metadata';

const TOKEN = /\$(?:constraint(\d+)|value|property|target)/g;
const SHOWN = new Set(['string', 'number', 'boolean']);

/** For a validator that has no message. class-validator leaves it empty. */
const UNEXPLAINED = '$property is not valid';

/** A failure, with all that a `ValidationError` tells of it. */
export interface ValidatorFailure extends Failure {
  readonly decoration: Decoration;
  readonly facts: ValidationArguments;
}

export function failureOf(
  name: string,
  decoration: Decoration,
  validator: Pick<ValidatorConstraintInterface, 'defaultMessage'>,
  facts: ValidationArguments,
  { dismissDefaultMessages, reportsAll }: Settings,
): ValidatorFailure {
  const given = decoration.message || (!dismissDefaultMessages && validator.defaultMessage?.(facts));
  const template = (typeof given === 'function' ? given(facts) : given) || (reportsAll ? '' : UNEXPLAINED);
  return { name, message: filled(template, facts), decoration, facts };
}

/** Tokens are replaced in one pass, so that a value which holds one stays text. */
function filled(template: unknown, facts: ValidationArguments): string {
  return String(template).replace(TOKEN, (token, position?: string) => {
    if (token === '$property') return facts.property || facts.targetName;
    if (token === '$target') return facts.targetName;
    if (token === '$value') return SHOWN.has(typeof facts.value) ? String(facts.value) : token;
    const index = Number(position) - 1;
    return Array.isArray(facts.constraints) && index in facts.constraints ? textOf(facts.constraints[index]) : token;
  });
}

function textOf(constraint: unknown): string {
  if (Array.isArray(constraint)) return constraint.join(', ');
  return String(typeof constraint === 'symbol' ? constraint.description : constraint);
}
