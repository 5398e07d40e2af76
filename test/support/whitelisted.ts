import { plainToInstance, type ClassTransformOptions } from 'class-transformer';
import { validateSync } from 'class-validator';

/** What Nest's ValidationPipe makes of a body, with `whitelist` and `transform`. Undefined if it refuses the body. */
export function whitelisted<Value extends object>(
  cls: new () => Value,
  json: string,
  options?: ClassTransformOptions,
): Value | undefined {
  const value = plainToInstance(cls, JSON.parse(json) as object, options);
  return validateSync(value, { whitelist: true, forbidUnknownValues: false }).length === 0 ? value : undefined;
}
