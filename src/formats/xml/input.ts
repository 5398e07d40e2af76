// The elements and attributes of a parsed document. Each is a passing view of the tape, made when it is asked for.
import { COST } from './allowance';
import { isBlank } from './characters';
import { attributeOf, XMLNS_NAMESPACE, type Attribute, type ElementOutline, type QualifiedName } from './element';
import { ATTRIBUTE, CDATA, ELEMENT, HAS_CHILDREN, HAS_TEXT, IS_TAKEN, TEXT, type Tape } from './tape';

class InputNode {
  declare readonly tape: Tape;
  declare protected readonly node: number;

  constructor(tape: Tape, node: number) {
    this.tape = tape;
    this.node = node;
  }

  get name(): QualifiedName {
    return this.tape.nameOf(this.node);
  }

  get uri(): string {
    return this.name.uri;
  }

  get local(): string {
    return this.name.local;
  }

  /** Whether something has read it. What is left over is unknown. */
  get isTaken(): boolean {
    return this.tape.has(this.node, IS_TAKEN);
  }

  take(): void {
    this.tape.mark(this.node, IS_TAKEN);
  }
}

export class InputAttribute extends InputNode implements Attribute {
  get value(): string {
    return this.tape.stringOf(this.node);
  }
}

export class InputElement extends InputNode implements ElementOutline {
  private ownAttributes: InputAttribute[] | undefined = undefined;

  get hasChildren(): boolean {
    return this.tape.has(this.node, HAS_CHILDREN);
  }

  get hasText(): boolean {
    return this.tape.has(this.node, HAS_TEXT);
  }

  get attributes(): InputAttribute[] {
    return (this.ownAttributes ??= this.attributeNodes(false));
  }

  /** The namespaces that it declares, by prefix. They include the one that its `xsi:type` names. */
  get declarations(): [prefix: string, uri: string][] {
    return this.attributeNodes(true).map(({ name, value }) => [name.prefix && name.local, value.trim()]);
  }

  get children(): Iterable<InputElement> {
    return this.childrenNamed(undefined);
  }

  /** All its own character data. Undefined if there is none, not even an empty CDATA section. */
  get text(): string | undefined {
    const { tape } = this;
    const end = tape.after(this.node);
    const pieces: string[] = [];
    for (let node = this.node + 1; node < end; node = tape.after(node)) {
      if (!tape.has(node, TEXT | CDATA)) continue;
      if (pieces.push(tape.stringOf(node)) > 1) tape.allowance.spend(COST.scalar);
    }
    if (pieces.length < 2) return pieces[0];
    tape.allowance.refund(COST.scalar * (pieces.length - 1));
    return pieces.join('');
  }

  /** Whether its content starts with a CDATA section. */
  get isCdata(): boolean {
    const { tape } = this;
    const end = tape.after(this.node);
    let node = this.node + 1;
    while (node < end && tape.has(node, ATTRIBUTE)) node++;
    return node < end && tape.has(node, CDATA);
  }

  /** The children with a local name, in any namespace. */
  *childrenNamed(local: string | undefined): Generator<InputElement> {
    const { tape } = this;
    const end = tape.after(this.node);
    for (let node = this.node + 1; node < end; node = tape.after(node)) {
      if (tape.has(node, ELEMENT) && (local === undefined || tape.nameOf(node).local === local)) {
        yield new InputElement(tape, node);
      }
    }
  }

  /** Its children, and the stretches of text that they keep apart. Blank ones are indentation, unless it has text. */
  *content(keepsIndentation = false): Generator<InputElement | string> {
    const { tape } = this;
    const end = tape.after(this.node);
    const kinds = keepsIndentation || this.hasText ? TEXT | CDATA : 0;
    let stretch = '';
    for (let node = this.node + 1; node < end; node = tape.after(node)) {
      if (tape.has(node, kinds)) {
        if (stretch !== '') tape.allowance.spend(2 * COST.scalar);
        stretch += tape.stringOf(node);
      } else if (tape.has(node, ELEMENT)) {
        if (stretch !== '') yield stretch;
        stretch = '';
        yield new InputElement(tape, node);
      }
    }
    if (stretch !== '') yield stretch;
  }

  /** Whether any text that is not blank comes after a child. */
  get hasTextAfterChild(): boolean {
    let isAfter = false;
    for (const each of this.content()) {
      if (typeof each !== 'string') isAfter = true;
      else if (isAfter && !isBlank(each)) return true;
    }
    return false;
  }

  /** The value of an attribute, which then no longer counts as unknown. */
  takeAttribute(local: string, uri?: string): string | undefined {
    const attribute = attributeOf(this, local, uri);
    attribute?.take();
    return attribute?.value;
  }

  private attributeNodes(areDeclarations: boolean): InputAttribute[] {
    const { tape } = this;
    const end = tape.after(this.node);
    const found = [];
    for (let node = this.node + 1; node < end && tape.has(node, ATTRIBUTE); node++) {
      if ((tape.nameOf(node).uri === XMLNS_NAMESPACE) === areDeclarations) found.push(new InputAttribute(tape, node));
    }
    return found;
  }
}
