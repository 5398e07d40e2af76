// Tells which key comes next in a document without making a string of it. A client spells its objects alike, so each
// key remembers the one that followed it last time, and that is tried first.
import { bytes, cursor, giveWay, SLOW_STEP, words as sent } from '../../text/scanner/document';
import { readKey } from '../../text/scanner/values';
import { encoder } from '../../text/utf8';

/** Clients choose the keys that no field reads, so only so many of those, of such a length, are remembered. */
const [OTHER_KEYS_KEPT, LONGEST_KEPT] = [128, 64];

/** What a key that was not the expected one counts as, in slow bytes. */
const MISSED_GUESS = 6;

/** Of the bytes between the quote at `start` and the next. */
function hashOf(text: Uint8Array, start: number): number {
  let hash = 0;
  for (let at = start + 1; text[at] > 0x22 || text[at] === 0x20; at++) hash = (hash * 31 + text[at]) & 0xffffff;
  return hash;
}

export class Key<Content> {
  /** The key that followed this one last time. */
  next: Key<Content> | undefined = undefined;
  /** The bytes of `"key":`, four to a word. The last word overlaps the one before it. */
  private readonly words: readonly number[];
  private readonly length: number;
  readonly hash: number;

  /** @param index The place of its value among those of its object, or -1 if nobody reads the value. */
  constructor(
    name: string,
    readonly index: number,
    readonly content: Content | undefined,
  ) {
    const spelt = encoder.encode(`${JSON.stringify(name)}:`);
    const view = new DataView(spelt.buffer, spelt.byteOffset);
    this.length = spelt.length;
    this.hash = hashOf(spelt, 0);
    const wordAt = (_: unknown, word: number): number => view.getInt32(Math.min(word * 4, spelt.length - 4), true);
    this.words = Array.from({ length: Math.ceil(spelt.length / 4) }, wordAt);
  }

  /** Moves past the key, if the document has it at `at`. */
  take(at: number): boolean {
    const { words, length } = this;
    const last = words.length - 1;
    for (let word = 0; word < last; word++) if (sent.getInt32(at + word * 4, true) !== words[word]) return false;
    if (sent.getInt32(at + length - 4, true) !== words[last]) return false;
    cursor.at = at + length;
    return true;
  }
}

/** The keys of the objects at one place in a document. */
export class KeyTable<Content> {
  readonly size: number;
  /** Stands before the first key of an object, and for each key that is not remembered. */
  readonly start = new Key<Content>('start', -1, undefined);
  private readonly byName = new Map<string, Key<Content>>();
  private readonly byHash = new Map<number, Key<Content>>();

  /**
   * @param make Makes the object from the values of its keys.
   * @param isClosed Whether another key is an issue, which only the whole document can show.
   */
  constructor(
    contents: ReadonlyMap<string, Content | undefined>,
    readonly make: (values: unknown[]) => object,
    private readonly isClosed: boolean,
  ) {
    this.size = contents.size;
    for (const [name, content] of contents) this.add(new Key(name, this.byName.size, content), name);
  }

  /** Reads the key at `at`, which follows `previous`, and its colon. */
  read(at: number, previous: Key<Content>): Key<Content> {
    const { next } = previous;
    if (next?.take(at)) return next;
    const key = this.find(at);
    return key === undefined ? this.start : (previous.next = key);
  }

  private find(at: number): Key<Content> | undefined {
    const alike = this.byHash.get(hashOf(bytes, at));
    cursor.slowBytes += MISSED_GUESS;
    if (alike?.take(at)) return alike;
    cursor.slowBytes += SLOW_STEP;
    const name = readKey(at);
    return this.byName.get(name) ?? this.otherKey(name);
  }

  private otherKey(name: string): Key<Content> | undefined {
    if (this.isClosed) giveWay();
    const isKept = this.byName.size < this.size + OTHER_KEYS_KEPT && name.length <= LONGEST_KEPT && name !== '';
    return isKept ? this.add(new Key<Content>(name, -1, undefined), name) : undefined;
  }

  private add(key: Key<Content>, name: string): Key<Content> {
    this.byName.set(name, key);
    if (!this.byHash.has(key.hash)) this.byHash.set(key.hash, key);
    return key;
  }
}
