// Reads what no field describes: the content of a `t.unknown`, and all that a class's fields leave.
import type { Converter } from '../../converter/converter';
import { type PlainObject, setKey } from '../../support/kinds';
import { COST } from './allowance';
import { isBlank } from './characters';
import { spareAttributes } from './element';
import { InputElement } from './input';
import { takeKey } from './read-collection';
import { keyOfAttribute, keyOfElement, positionUnder, type ReadPosition, TEXT_KEY } from './read-position';
import { readScalar } from './read-steps';
import type { Style } from './slots';
import { FIELD_PART, type Part } from './spelling';
import { valueFormsOf } from './value-forms';

/** An object with more keys than this becomes a hash table. */
const FEW_KEYS = 8;

export interface Loose {
  /** The type of the values. Undefined if nothing will keep them. */
  readonly converter: Converter | undefined;
  readonly style: Style;
  /** Whether something else has read the element's text. */
  readonly skipsText?: boolean;
  /** The keys of fields. An element is never taken for a field that stands elsewhere, so its key is then `<name>`. */
  readonly isField?: (key: string) => boolean;
}

/**
 * Adds to `data` all that nothing has taken from an element, by name. A name that is repeated holds a list, as does
 * text that elements break up.
 *
 * @returns The parts of its spelling, if the values will be kept.
 */
export function readLoose(
  element: InputElement,
  data: PlainObject,
  loose: Loose,
  position: ReadPosition,
): Part[] | undefined {
  const { converter, style, skipsText, isField } = loose;
  const { allowance, recorder } = position;
  const forms = valueFormsOf(converter);
  const parts: Part[] | undefined = converter && [];
  let repeats: Map<string, unknown[]> | undefined;
  let keys = 0;

  const keyFor = (name: string): string => (isField?.(name) ? `<${name}>` : name);
  function add(key: string, value: unknown): void {
    if (repeats?.has(key)) return void repeats.get(key)!.push(value);
    if (!Object.hasOwn(data, key)) {
      allowance.spend(++keys > FEW_KEYS ? COST.ownKey : COST.sharedKey);
      return setKey(data, key, value);
    }
    allowance.spend(COST.container);
    setKey(data, key, (repeats ??= new Map()).set(key, [data[key], value]).get(key));
  }

  for (const attribute of spareAttributes(element)) {
    const key = keyFor(keyOfAttribute(attribute));
    add(key, readScalar(attribute.value, forms, position));
    parts?.push(recorder.part({ kind: 'attribute', key, name: attribute.name }));
  }
  const hasText = element.hasText && !skipsText;
  const textKey = keyFor(TEXT_KEY);
  for (const each of hasText ? element.content() : []) {
    if (typeof each === 'string' && !isBlank(each)) add(textKey, readScalar(each, forms, position));
  }

  const textPart: Part | false = hasText && {
    kind: 'text',
    key: textKey,
    isCdata: !element.hasChildren && element.isCdata,
  };
  for (const each of hasText ? element.content() : element.children) {
    if (typeof each === 'string') {
      parts?.push(recorder.part(isBlank(each) ? { kind: 'space', text: each } : (textPart as Part)));
    } else if (each.isTaken) {
      parts?.push(FIELD_PART);
    } else {
      const given = takeKey(each, style);
      const name = given ?? keyOfElement(each, position);
      const value = position.readElement(each, converter, style, positionUnder(position, name));
      const key = keyFor(name);
      add(key, value);
      if (parts === undefined) continue;
      const [kind, notes] = [given === undefined ? 'element' : 'entry', recorder.notesOfValue(each, value)] as const;
      parts.push(recorder.part({ kind, key, name: each.name, isCdata: each.isCdata, notes }));
    }
  }
  return parts;
}
