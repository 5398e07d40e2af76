// Chooses the prefixes of a document as it is printed, and declares each where it is first needed.
import { type Attribute, type Element, XML_NAMESPACE, XSI_NAMESPACE } from './element';
import { quoted } from './escape';

/** What a prefix stands for, from the element that declares it down. */
interface Binding {
  readonly prefix: string;
  readonly uri: string;
  /** The last element that declared it or relied on it. That element cannot give the prefix another meaning. */
  user: Element | undefined;
  /** What the prefix stands for further out. */
  readonly hidden: Binding | undefined;
  /** The binding that was made before it. */
  readonly previous: Binding | undefined;
}

/** The prefixes in force at the element being printed. The empty prefix is the default namespace. */
export class Prefixes {
  /** What the element must declare. */
  declarations = '';
  /** Marks the bindings that are in force, for `restore`. */
  latest: Binding | undefined = undefined;
  /** The outermost prefix comes first. */
  private readonly bindings = new Map<string, Binding>();
  private element: Element | undefined = undefined;

  constructor(private defaultUri: string) {
    this.bind('', defaultUri);
    this.bind('xml', XML_NAMESPACE);
  }

  /** Starts on an element, and spells its name. */
  enter(element: Element): string {
    const { uri, local, prefix, namespaces } = element;
    this.element = element;
    this.declarations = '';
    // No prefix can stand for "no namespace", so such an element cannot have a default one.
    if (uri === '' ? this.defaultUri !== '' || namespaces !== undefined : prefix === '') this.declare('', uri);
    if (namespaces !== undefined) for (const [declared, each] of namespaces) this.declare(declared, each);
    return !prefix && this.defaultUri === uri ? local : this.qualify(element);
  }

  /** Ends the bindings that were made since `latest` was this one. */
  restore(latest: Binding | undefined): void {
    while (this.latest !== latest) {
      const { prefix, hidden, previous } = this.latest!;
      if (hidden === undefined) this.bindings.delete(prefix);
      else this.bindings.set(prefix, hidden);
      if (prefix === '') this.defaultUri = hidden!.uri;
      this.latest = previous;
    }
  }

  /** Spells a name in a namespace with a prefix, and declares one if none is in force. */
  qualify({ uri, local, prefix: wanted }: Attribute | Element): string {
    if (wanted && this.declare(wanted, uri)) return `${wanted}:${local}`;
    const prefix = this.prefixOf(uri) ?? this.freePrefixFor(uri);
    this.declare(prefix, uri);
    return `${prefix}:${local}`;
  }

  /** Whether the prefix now stands for the URI. */
  private declare(prefix: string, uri: string): boolean {
    const binding = this.bindings.get(prefix);
    if (binding?.uri === uri) binding.user = this.element;
    else if (binding !== undefined && binding.user === this.element) return false;
    else {
      this.bind(prefix, uri);
      this.declarations += ` xmlns${prefix && ':'}${prefix}=${quoted(uri)}`;
    }
    return true;
  }

  private bind(prefix: string, uri: string): void {
    this.latest = { prefix, uri, user: this.element, hidden: this.bindings.get(prefix), previous: this.latest };
    this.bindings.set(prefix, this.latest);
    if (prefix === '') this.defaultUri = uri;
  }

  /** The outermost prefix that stands for a URI here. */
  private prefixOf(uri: string): string | undefined {
    for (const binding of this.bindings.values())
      if (binding.uri === uri && binding.prefix !== '') return binding.prefix;
    return undefined;
  }

  private freePrefixFor(uri: string): string {
    let prefix = uri === XSI_NAMESPACE ? 'xsi' : 'ns1';
    for (let count = 2; this.bindings.has(prefix); count++) prefix = `ns${count}`;
    return prefix;
  }
}
