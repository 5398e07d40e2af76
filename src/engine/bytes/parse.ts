// Parses UTF-8 bytes by the plan. The result is what `JSON.parse` would give, less the keys that no field reads:
//
//   class User { id; name? }      {"id":7,"hash":"…"}      { id: 7, name: undefined }
//
// It checks no type and runs no code of the user's. The engines then read the data as they read any other.
import type { ClassPlan, Root } from '../../plan/plan';
import type { PlainObject } from '../../support/kinds';
import { memoized } from '../../support/memo';
import { bytes, cursor, giveWay, load, LONGEST_DOCUMENT } from '../../text/scanner/document';
import { hasNext, open, OPEN_LIST, OPEN_OBJECT, readValue, skipSpace, skipValue } from '../../text/scanner/values';
import { type Code, js } from '../generator/code';
import { converterOf, engineOf } from '../link';
import { generateParser, type ObjectParser } from './generated-parser';
import type { Key, KeyTable } from './key-table';
import { classIn, type Outline, outlineOf, tableOf } from './outline';

/** After a document for which the usual way was needed or would have been faster, so many more go straight there. */
const CALLS_OF_REST = 100;

/** What a member that the general loop reads counts as, in slow bytes. */
const OUT_OF_ORDER = 8;

const routeOf = /* @__PURE__ */ memoized(({ converter, exactIntegers }: Root) => {
  const outline = exactIntegers ? undefined : outlineOf(converter);
  const plan = classIn(outline);
  return { outline, owner: plan && converterOf(plan), callsOfRest: 0 };
});

/** Undefined if the document must be parsed in the usual way. */
export function parseByPlan(document: Uint8Array, root: Root): unknown {
  const route = routeOf(root);
  if (!route.owner?.isHot || document.length >= LONGEST_DOCUMENT) return undefined;
  if (route.callsOfRest > 0) return void route.callsOfRest--;
  load(document);
  try {
    const data = readBy(route.outline);
    if (skipSpace() !== document.length) giveWay();
    if (cursor.slowBytes > document.length / 4) route.callsOfRest = CALLS_OF_REST;
    return data;
  } catch {
    route.callsOfRest = CALLS_OF_REST;
    return undefined;
  }
}

function readBy(outline: Outline | undefined): unknown {
  const at = skipSpace();
  if (outline === undefined) return readValue(at);
  if (bytes[at] === OPEN_LIST && outline.isList) return readList(at, outline.item);
  if (bytes[at] !== OPEN_OBJECT) return readValue(at);
  if (outline.parser === undefined) outline.parser = parserOf(outline.plan!) ?? null;
  return outline.parser === null ? readValue(at) : outline.parser(at);
}

function readList(at: number, item: Outline | undefined): unknown[] {
  const items: unknown[] = [];
  if (open(at)) {
    do items.push(readBy(item));
    while (hasNext(OPEN_LIST));
  }
  // A list that has grown has room to spare, and the user's instance will keep it.
  return items.length > 0 && items.length < 8 ? items.slice() : items;
}

function parserOf(plan: ClassPlan): ObjectParser | undefined {
  const table = tableOf(plan);
  if (table === undefined) return undefined;
  const valueOf = ({ content }: Key<Outline>): Code =>
    content === undefined ? js`${readValue}(${skipSpace}())` : js`${readBy}(${content})`;
  const readRest = (data: PlainObject): object => readMembers(data, table);
  return engineOf(plan).generate(() => generateParser(plan.name, table.wanted, valueOf, readRest));
}

function readMembers(data: PlainObject, table: KeyTable<Outline>): object {
  let key = table.start;
  do {
    key = table.read(skipSpace(), key);
    if (key.isWanted) {
      data[key.name] = readBy(key.content);
      cursor.slowBytes += OUT_OF_ORDER;
    } else skipValue(skipSpace());
  } while (hasNext(OPEN_OBJECT));
  return data;
}
