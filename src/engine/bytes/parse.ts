// Parses UTF-8 bytes by the plan. The result is what `JSON.parse` would give, less the keys that no field reads:
//
//   class User { id; name? }      {"id":7,"hash":"…"}      { id: 7, name: undefined }
//
// It checks no type and runs no code of the user's. The engines then read the data as they read any other.
import type { Root } from '../../plan/plan';
import { memoized } from '../../support/memo';
import { LONGEST_UNSCANNED } from '../../text/json-bounds';
import { OPEN_LIST, OPEN_OBJECT, Scanner } from '../../text/scanner/scanner';
import { HAS_UTF8 } from '../../text/utf8';
import { converterOf } from '../link';
import type { KeyTable } from './key-table';
import { classIn, type Outline, outlineOf } from './outline';

/** After a document that `JSON.parse` had to take, whole or in large part, so many more go straight to it. */
const CALLS_OF_REST = 100;

const routeOf = /* @__PURE__ */ memoized(({ converter, exactIntegers }: Root) => {
  const outline = exactIntegers || !HAS_UTF8 ? undefined : outlineOf(converter);
  const plan = classIn(outline);
  return { outline, owner: plan && converterOf(plan), callsOfRest: 0 };
});

let scanner: Scanner | undefined;

/** Undefined if the document must be parsed in the usual way. */
export function parseByPlan(bytes: Uint8Array, root: Root): unknown {
  const route = routeOf(root);
  if (!route.owner?.isHot || bytes.length > LONGEST_UNSCANNED) return undefined;
  if (route.callsOfRest > 0) return void route.callsOfRest--;
  scanner ??= new Scanner();
  scanner.load(bytes);
  try {
    const data = readValue(scanner, route.outline);
    scanner.finish();
    if (scanner.delegated > bytes.length / 4) route.callsOfRest = CALLS_OF_REST;
    return data;
  } catch {
    route.callsOfRest = CALLS_OF_REST;
    return undefined;
  }
}

function readValue(scanner: Scanner, outline: Outline | undefined): unknown {
  const code = scanner.peek();
  if (outline === undefined) return scanner.value(code);
  if (code === OPEN_LIST && outline.isList) return readList(scanner, outline.item);
  const table = code === OPEN_OBJECT ? outline.table : undefined;
  return table === undefined ? scanner.value(code) : readObject(scanner, table);
}

function readList(scanner: Scanner, item: Outline | undefined): unknown[] {
  const items: unknown[] = [];
  if (scanner.open(OPEN_LIST)) {
    do items.push(readValue(scanner, item));
    while (scanner.next(OPEN_LIST));
  }
  return items;
}

function readObject(scanner: Scanner, table: KeyTable<Outline>): object {
  const values = new Array<unknown>(table.size);
  if (scanner.open(OPEN_OBJECT)) {
    let key = table.start;
    do {
      key = table.read(scanner, key);
      if (key.index < 0) scanner.skip(scanner.peek());
      else values[key.index] = readValue(scanner, key.content);
    } while (scanner.next(OPEN_OBJECT));
  }
  return table.make(values);
}
