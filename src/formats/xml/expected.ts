// What the writer knows of a value's type. It is worked out once for a type, since every value asks for it.
import type { Converter } from '../../converter/converter';
import { memoized } from '../../support/memo';
import { type ValueForms, valueFormsOf } from './value-forms';

export class Expected {
  private knownValue: Expected | undefined = undefined;

  /** @param isUndeclared Whether the output follows the value: no type reads it back, so no kind is stated. */
  constructor(
    readonly forms: ValueForms,
    readonly isUndeclared: boolean,
  ) {}

  /** The type of a list's or a tuple's item. */
  itemAt(index: number): Expected {
    return this.isUndeclared ? UNDECLARED : expectedOf(this.forms.list?.(index));
  }

  /** The type of a record's or a map's values. */
  get value(): Expected {
    return (this.knownValue ??= this.isUndeclared ? UNDECLARED : expectedOf(this.forms.record));
  }
}

export const UNDECLARED = /* @__PURE__ */ new Expected(/* @__PURE__ */ valueFormsOf(undefined), true);
const ANYTHING = /* @__PURE__ */ new Expected(/* @__PURE__ */ valueFormsOf(undefined), false);

const ofConverter = /* @__PURE__ */ memoized(
  (converter: Converter) => new Expected(valueFormsOf(converter), converter.shortcut?.kind === 'scalar'),
);

/** Without a converter, a value may be anything. */
export function expectedOf(converter: Converter | undefined): Expected {
  return converter === undefined ? ANYTHING : ofConverter(converter);
}
