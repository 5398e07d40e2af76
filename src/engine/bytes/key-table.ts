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
  /** The bytes of `"key":`, four to a word. */
  readonly words: readonly number[];
  readonly length: number;
  readonly hash: number;

  /** @param isWanted Whether some field reads its value. */
  constructor(
    readonly name: string,
    readonly isWanted: boolean,
    readonly content: Content | undefined,
  ) {
    const spelt = encoder.encode(`${JSON.stringify(name)}:`);
    const view = new DataView(spelt.buffer, spelt.byteOffset);
    this.length = spelt.length;
    this.hash = hashOf(spelt, 0);
    this.words = Array.from({ length: Math.ceil(spelt.length / 4) }, (_, word) =>
      view.getInt32(this.offsetOf(word), true),
    );
  }

  /** The last word overlaps the one before it. */
  offsetOf(word: number): number {
    return Math.min(word * 4, this.length - 4);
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
  readonly wanted: readonly Key<Content>[];
  /** Stands before the first key of an object, and for each key that is not remembered. */
  readonly start = new Key<Content>('start', false, undefined);
  private readonly byName = new Map<string, Key<Content>>();
  private readonly byHash = new Map<number, Key<Content>>();

  /** @param isClosed Whether another key is an issue, which only the whole document can show. */
  constructor(
    contents: ReadonlyMap<string, Content | undefined>,
    private readonly isClosed: boolean,
  ) {
    this.wanted = [...contents].map(([name, content]) => this.add(new Key(name, true, content)));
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
    const isKept =
      this.byName.size < this.wanted.length + OTHER_KEYS_KEPT && name.length <= LONGEST_KEPT && name !== '';
    return isKept ? this.add(new Key<Content>(name, false, undefined)) : undefined;
  }

  private add(key: Key<Content>): Key<Content> {
    this.byName.set(key.name, key);
    if (!this.byHash.has(key.hash)) this.byHash.set(key.hash, key);
    return key;
  }
}
