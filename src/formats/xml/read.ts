// Turns an element into the data that JSON would hold, led by its type. Checking that data is the engines' work.
import type { Converter } from '../../converter/converter';
import type { PlainObject } from '../../support/kinds';
import { COST } from './allowance';
import { KIND_ATTRIBUTE, XSI_NAMESPACE } from './element';
import { InputElement } from './input';
import { readMarkup } from './markup';
import { readCollection } from './read-collection';
import { readInstance } from './read-instance';
import { readLoose } from './read-loose';
import { type ReadPosition, report } from './read-position';
import { readScalar, reportAttributes } from './read-steps';
import type { Style } from './slots';
import { isExactList, isScalar, KINDS, scalarOfKind, structureOf, valueFormsOf } from './value-forms';

export function readElement(
  element: InputElement,
  converter: Converter | undefined,
  style: Style,
  position: ReadPosition,
): unknown {
  const forms = valueFormsOf(converter);
  const nil = element.takeAttribute('nil', XSI_NAMESPACE);
  if (nil !== undefined && scalarOfKind(nil, 'boolean') === true) {
    if (element.hasChildren || element.hasText) report(position, 'value', 'an element with xsi:nil must be empty');
    reportAttributes(element, position);
    position.allowance.spend(COST.scalar);
    return null;
  }
  const givenKind = element.takeAttribute(KIND_ATTRIBUTE);
  // A stated kind never makes child elements vanish.
  const kind = KINDS.find((each) => each === givenKind && (!element.hasChildren || each === 'object'));
  const isMarkup = style.isMarkup && isScalar(converter);
  const structure = isMarkup ? 'scalar' : (kind ?? structureOf(element, forms, style));
  if (structure === 'list' || structure === 'object') position.allowance.spend(COST.scalar + COST.container);

  if (structure === 'object' && forms.plans.length > 0) return readInstance(element, forms.plans, position);
  if (structure === 'object' && forms.record === undefined) return readObject(element, converter, style, position);
  reportAttributes(element, position);
  if (structure === 'list' || structure === 'object') return readCollection(element, structure, forms, style, position);

  if (isMarkup) return readMarkup(element);
  const text = element.text ?? '';
  if (structure === 'scalar') return readScalar(text, forms, position, isExactList(element, text, forms));
  return scalarOfKind(readScalar(text, forms, position, true) as string, structure);
}

/** Reads elements as an object of any keys. Where the type takes none, the engines will say so. */
function readObject(element: InputElement, type: Converter | undefined, style: Style, position: ReadPosition): unknown {
  const { recorder, trail, markup } = position;
  const data: PlainObject = {};
  const { isAny } = valueFormsOf(type);
  const parts = readLoose(element, data, { converter: isAny ? type : undefined, style }, position);
  if (parts !== undefined) {
    recorder.record(data, element, { parts, notes: recorder.notesOf(element), root: trail ? undefined : element.name });
  }
  if (!isAny && element.hasChildren && isScalar(type)) markup.add(data);
  return data;
}
