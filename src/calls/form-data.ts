// Query strings and forms as plain data. Brackets nest, as qs, Rails and PHP write them:
//
//   ids[]=4&ids[]=7&to[0]=ada&filter[city]=Cork        { ids: ['4', '7'], to: ['ada'], filter: { city: 'Cork' } }
import type { Converter, Shape } from '../converter/converter';
import type { Reading } from '../converter/run';
import { nonNullShapesOf } from '../converter/shapes';
import { DeserializationError } from '../errors/errors';
import type { Path } from '../errors/issue';
import { pastLimit } from '../errors/limits';
import { formsBehind } from '../plan/traits';
import { indexedLists } from '../support/indexed-lists';
import { builtinNameOf, isPlainObject, type PlainObject, setKey } from '../support/kinds';

type Pair = readonly [name: string, value: unknown];

const LIST_SUFFIX = '[]';

/** How much is known of an input: that it is a form, that all its brackets nest too, or only that it may be one. */
type Certainty = 'form' | 'nested' | 'perhaps';

const queries = /* @__PURE__ */ new WeakMap<object, Certainty>();

/** Says that an object is a parsed query or form. Most parsers leave the brackets in its keys. */
export function asForm(query: object, certainty: Certainty = 'form'): object {
  queries.set(query, certainty);
  return query;
}

/** @param coerce Whether any object may be a parsed query. */
export function asData(input: unknown, root: Converter, coerce: boolean, run: Reading): unknown {
  if (typeof (input as Partial<URLSearchParams> | null | undefined)?.getAll === 'function') {
    const isForm = builtinNameOf(input) === 'URLSearchParams' || builtinNameOf(input) === 'FormData';
    if (isForm) return new Form(root, 'form', run).read(input as Iterable<Pair>);
  }
  const certainty = queries.get(input as object) ?? (coerce && isPlainObject(input) ? 'perhaps' : undefined);
  if (certainty === undefined) return input;
  if (!Object.keys(input as object).some((key) => key.includes(']'))) return input;
  return new Form(root, certainty, run).read(Object.entries(input as object));
}

class Form {
  private readonly data: PlainObject = {};
  /** The objects that brackets have made, each with its place. No other value is ever changed. */
  private readonly made = new Map<unknown, readonly [parent: PlainObject, key: string]>();
  private readonly lists = new Set<unknown>();

  constructor(
    private readonly root: Converter,
    private readonly certainty: Certainty,
    private readonly run: Reading,
  ) {}

  read(pairs: Iterable<Pair>): PlainObject {
    for (const [name, value] of pairs) this.put(this.stepsOf(name), value);
    if (this.run.failures > 0) throw new DeserializationError(this.run.issues);
    // An object is made after its parent, so the innermost become lists first.
    for (const [object, [parent, key]] of [...this.made].reverse()) {
      if (!Object.keys(object as object).every((each, index) => each === String(index))) continue;
      const list = Object.values(object as object);
      indexedLists.add(list);
      setKey(parent, key, list);
    }
    return this.data;
  }

  /** The keys in a name, with an empty one for `[]`. A field's own key may have brackets, and then stays whole. */
  private stepsOf(sent: string): string[] {
    const start = sent.indexOf('[');
    if (start < 1 || this.declares(sent)) return [sent];
    const bare = sent.endsWith(LIST_SUFFIX) ? sent.slice(0, -LIST_SUFFIX.length) : sent;
    if (bare !== sent && this.declares(bare)) return [bare, ''];
    const head = sent.slice(0, start);
    // ASP.NET and Spring write `lines[0].sku`.
    const rest = sent
      .slice(start)
      .replace(/\[[^[\]]*\]|\.([^.[\]]+)/g, (step, key?: string) => (key ? `[${key}]` : step));
    if (!rest.endsWith(']') || !this.nests(head))
      return bare !== sent && this.certainty === 'form' ? [bare, ''] : [sent];
    const steps = rest.slice(1, -1).split('][', this.run.limits.depth + 1);
    if (steps.length > this.run.limits.depth)
      this.run.at([head], () => this.run.stop(pastLimit('depth', this.run.limits)));
    return [head, ...steps];
  }

  private declares(key: string): boolean {
    return formsBehind(this.root).some(
      ({ keys, fields }) => keys.has(key) || fields.some(({ keyGroup }) => keyGroup?.keys.has(key)),
    );
  }

  /** Hooks, and records of scalars, get the keys that nothing declares as they were sent. */
  private nests(head: string): boolean {
    const holdsContainers = (shape: Shape): boolean =>
      shape.kind === 'record' && nonNullShapesOf(shape.value).every(({ kind }) => kind !== 'scalar' && kind !== 'any');
    return this.certainty === 'nested' || this.declares(head) || nonNullShapesOf(this.root).some(holdsContainers);
  }

  private put(steps: readonly string[], value: unknown): void {
    const isList = steps.length > 1 && steps.at(-1) === '';
    const path = isList ? steps.slice(0, -1) : steps;
    let parent = this.data;
    for (const [index, key] of path.entries()) {
      const known = Object.hasOwn(parent, key) ? parent[key] : undefined;
      const isLast = index === path.length - 1;
      if (index > 0 && key === '') return this.refuse(path.slice(0, index), 'expected an index for each item, got []');
      if (known !== undefined && isLast === this.made.has(known)) {
        return this.refuse(path.slice(0, index + 1), 'this key was sent both with and without keys in brackets');
      }
      if (isLast) return this.append(parent, key, known, value, isList);
      if (known === undefined) {
        setKey(parent, key, {});
        this.made.set(parent[key], [parent, key]);
      }
      parent = parent[key] as PlainObject;
    }
  }

  private append(parent: PlainObject, key: string, known: unknown, value: unknown, isList: boolean): void {
    if (known === undefined && !isList) return setKey(parent, key, value);
    const list = this.lists.has(known) ? (known as unknown[]) : known === undefined ? [] : [known].flat();
    for (const item of [value].flat()) list.push(item);
    this.lists.add(list);
    setKey(parent, key, list);
  }

  private refuse(path: Path, message: string): void {
    this.run.fail('value', message, path);
  }
}
