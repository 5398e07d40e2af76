// Finds what was made for an options object, without building a key: each name and value is one step down a tree.
import { isPerCall, type CallOptions } from './options';

/** Options come from requests, so the tree starts again when it has this many nodes. */
const NODES_KEPT = 8192;
/** Deeper groups are not remembered, so that ones which contain themselves end here. */
const LEVELS_KEPT = 32;

const OPEN = Symbol('open');
const END = Symbol('end');

export class OptionNode<Made> {
  made: Made | undefined = undefined;
  /** A call site passes the same options every time, so the last step nearly always repeats. */
  lastStep: unknown = OptionNode;
  lastNode: OptionNode<Made> = this;
  readonly next = new Map<unknown, OptionNode<Made>>();
}

export class OptionTree<Made> {
  private root = new OptionNode<Made>();
  private size = 0;

  /** The node for these options, whatever belongs to the one call. */
  find(options: CallOptions): OptionNode<Made> {
    if (this.size > NODES_KEPT) this.clear();
    let node = this.root;
    for (const name in options) {
      if (isPerCall(name)) continue;
      const value = options[name as keyof CallOptions];
      node = this.step(node, name);
      node = name === 'groups' ? this.stepInto(node, value, LEVELS_KEPT) : this.step(node, value);
    }
    return node;
  }

  clear(): void {
    this.root = new OptionNode();
    this.size = 0;
  }

  private step(node: OptionNode<Made>, step: unknown): OptionNode<Made> {
    return node.lastStep === step ? node.lastNode : this.branch(node, step);
  }

  private branch(node: OptionNode<Made>, step: unknown): OptionNode<Made> {
    let next = node.next.get(step);
    if (next === undefined) {
      node.next.set(step, (next = new OptionNode()));
      this.size++;
    }
    node.lastStep = step;
    return (node.lastNode = next);
  }

  /** Groups are compared by content: the caller may write them afresh, or change them, for each call. */
  private stepInto(start: OptionNode<Made>, value: unknown, levels: number): OptionNode<Made> {
    if (typeof value !== 'object' || value === null) return this.step(start, value);
    if (levels === 0) return new OptionNode();
    let node = start;
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) {
        const item: unknown = value[index];
        node =
          typeof item === 'string' ? this.step(node, item) : this.stepInto(this.step(node, OPEN), item, levels - 1);
      }
      return this.step(node, END);
    }
    node = this.step(node, Object.getPrototypeOf(value));
    for (const [property, groups] of Object.entries(value)) {
      node = this.stepInto(this.step(this.step(node, property), OPEN), groups, levels - 1);
    }
    return this.step(node, END);
  }
}
