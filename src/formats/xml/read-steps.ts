// The small steps that every reader of elements shares.
import { NOT_ALLOWED } from '../../engine/check-keys';
import { spareAttributes } from './element';
import { InputElement } from './input';
import { keyOfAttribute, positionUnder, type ReadPosition, report } from './read-position';
import { scalarOf, type ValueForms } from './value-forms';

export const REPEATED = 'this key is given more than once';

/** @param isExact Whether the text is the value, just as it is. */
export function readScalar(text: string, forms: ValueForms, { allowance }: ReadPosition, isExact = false): unknown {
  allowance.spend(forms.cost);
  if (forms.separators !== undefined) allowance.spendOnPieces(text, forms.separators);
  return isExact ? text : scalarOf(text, forms);
}

/** Only an object has keys, so the engines would never see the attributes of anything else. */
export function reportAttributes(element: InputElement, position: ReadPosition): void {
  if (!position.rejectsUnknownKeys) return;
  for (const attribute of spareAttributes(element)) reportUnknown(keyOfAttribute(attribute), position);
}

export function reportUnknown(key: string, position: ReadPosition): void {
  report(positionUnder(position, key), 'unknown_key', NOT_ALLOWED);
}
