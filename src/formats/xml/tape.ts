// A parsed document, held as numbers. A tree of objects would take more than ten times the size of its text.
//
//   <a x="1">t<b/></a>     node 0  element a    ends before node 4
//                          node 1  attribute x  string 0
//                          node 2  text         string 1
//                          node 3  element b    ends before node 4
//
// Nodes are in document order, so an element's attributes follow it, and then its content.
import { COST, type Allowance } from './allowance';
import type { QualifiedName } from './element';

// A node has one of the first four bits, any of the next three, and above those the number of its name.
export const ELEMENT = 1;
export const ATTRIBUTE = 2;
export const TEXT = 4;
export const CDATA = 8;
export const IS_TAKEN = 16;
export const HAS_CHILDREN = 32;
/** Some of the element's own text is not blank. */
export const HAS_TEXT = 64;
const NAME_SHIFT = 7;

const STRINGS_PER_PAGE = 1024;

class IntList {
  items = new Uint32Array(16);
  length = 0;

  push(item: number): number {
    if (this.length === this.items.length) {
      const grown = new Uint32Array(this.length * 2);
      grown.set(this.items);
      this.items = grown;
    }
    this.items[this.length] = item;
    return this.length++;
  }
}

/** Strings joined into pages, since each would take some 32 bytes on its own. */
class StringList {
  private readonly pages: string[] = [];
  private readonly ends = new IntList();
  private lastPage: string[] = [];
  private lastEnd = 0;

  push(text: string): number {
    const index = this.ends.push((this.lastEnd += text.length));
    if (this.lastPage.push(text) === STRINGS_PER_PAGE) {
      this.pages.push(this.lastPage.join(''));
      [this.lastPage, this.lastEnd] = [[], 0];
    }
    return index;
  }

  at(index: number): string {
    const place = index % STRINGS_PER_PAGE;
    const page = (index - place) / STRINGS_PER_PAGE;
    if (page === this.pages.length) return this.lastPage[place];
    const { items } = this.ends;
    return this.pages[page].slice(place === 0 ? 0 : items[index - 1], items[index]);
  }
}

/** V8 keeps the whole of a text alive for as long as any slice of it. */
const copyOf = (slice: string): string => ` ${slice}`.slice(1);

export class Tape {
  private readonly heads = new IntList();
  /** For an element, the node after its last. For any other node, the number of its string. */
  private readonly links = new IntList();
  private readonly strings = new StringList();
  private readonly names: QualifiedName[] = [];
  private readonly namespaces = new Map<string, { uri: string; numbers: Map<string, number> }>();

  constructor(readonly allowance: Allowance) {}

  /** @param spelling The name with its prefix. */
  open(spelling: string, uri: string): number {
    return this.add(ELEMENT, this.numberOf(spelling, uri), 0);
  }

  close(element: number): void {
    this.links.items[element] = this.links.length;
  }

  addAttribute(spelling: string, uri: string, value: string): void {
    this.add(ATTRIBUTE, this.numberOf(spelling, uri), this.strings.push(value));
  }

  addText(kind: typeof TEXT | typeof CDATA, text: string): void {
    this.add(kind, 0, this.strings.push(text));
  }

  mark(node: number, bits: number): void {
    this.heads.items[node] |= bits;
  }

  has(node: number, bits: number): boolean {
    return (this.heads.items[node] & bits) !== 0;
  }

  /** The same object for every node with that name. */
  nameOf(node: number): QualifiedName {
    return this.names[this.heads.items[node] >>> NAME_SHIFT];
  }

  stringOf(node: number): string {
    return this.strings.at(this.links.items[node]);
  }

  /** The node that follows this one and all that it holds. */
  after(node: number): number {
    return this.has(node, ELEMENT) ? this.links.items[node] : node + 1;
  }

  private add(kind: number, name: number, link: number): number {
    this.links.push(link);
    return this.heads.push((name << NAME_SHIFT) | kind);
  }

  private numberOf(spelling: string, uri: string): number {
    let namespace = this.namespaces.get(uri);
    if (namespace === undefined) {
      this.allowance.spend(COST.name + 2 * uri.length);
      namespace = { uri: copyOf(uri), numbers: new Map() };
      this.namespaces.set(namespace.uri, namespace);
    }
    let number = namespace.numbers.get(spelling);
    if (number === undefined) {
      // The key of a name in a namespace repeats the URI.
      this.allowance.spend(COST.name + 2 * (spelling.length + uri.length));
      const name = copyOf(spelling);
      const colon = name.indexOf(':');
      number = this.names.length;
      this.names.push({ uri: namespace.uri, local: name.slice(colon + 1), prefix: name.slice(0, Math.max(colon, 0)) });
      namespace.numbers.set(name, number);
    }
    return number;
  }
}
