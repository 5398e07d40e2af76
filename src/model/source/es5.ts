// Turns the function that a compiler makes of a class for ES5 back into a constructor.
import { declaredIn } from './scopes';
import { expressionAt, isGroup, isOnly, isVariable, splitAtCommas, type Node } from './tokens';

export interface Constructor {
  readonly parameters: readonly (readonly Node[])[];
  readonly body: readonly Node[];
}

const SOME_DEFAULT = ['=', '0'];

export function fromFunction({ parameters, body }: Constructor): Constructor {
  const locals = declaredIn(body);
  // tsc tests a parameter for `void 0`. SWC and Babel take it, and all that follow, from `arguments`.
  const words = ` ${flatten(body).join(' ')} `;
  const restored = parameters.map(([name]) => {
    const isTested = words.includes(` ${name} === void 0 `) || words.includes(` void 0 === ${name} `);
    return isTested && words.includes(` ${name} = `) ? [name, ...SOME_DEFAULT] : [name];
  });
  for (const { name, value } of locals) {
    const [, position, operator] = /^arguments \. length > (\d{1,3}) (&&|\?)/.exec(value.join(' ')) ?? [];
    if (position !== undefined) restored[Number(position)] = operator === '&&' ? [name, ...SOME_DEFAULT] : [name];
  }
  // A subclass works on what its parent returned, and returns that.
  const last = body.findLast((node) => node !== ';');
  const self = body.includes('return') ? locals.find(({ name }) => name === last)?.name : undefined;
  const [passed] = superCallsIn(body);
  const call = passed === undefined ? [] : ['super', { opener: '(', nodes: passed }, ';'];
  return { parameters: Array.from(restored, (parameter) => parameter ?? []), body: [...call, ...withThis(body, self)] };
}

function flatten(nodes: readonly Node[]): string[] {
  return nodes.flatMap((node) => (typeof node === 'string' ? node : flatten(node.nodes)));
}

/** Writes `this` for the variable that stands for it, and for the assignment to that, which minifiers move about. */
function withThis(nodes: readonly Node[], self: string | undefined): Node[] {
  const restored: Node[] = [];
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    if (typeof node === 'object') {
      const isThis = node.nodes[0] === self && node.nodes[1] === '=' && nodes[index + 1] === '.';
      restored.push(isThis ? 'this' : { opener: node.opener, nodes: withThis(node.nodes, self) });
    } else if (node === self && isVariable(nodes, index)) {
      restored.push('this');
      if (nodes[index + 1] === '=') index += 1 + expressionAt(nodes, index + 2).length;
    } else restored.push(node);
  }
  return restored;
}

/** The arguments of each call that may be the parent's. The first is. */
function superCallsIn(nodes: readonly Node[]): Node[][] {
  return nodes.flatMap((node, index): Node[][] => {
    if (typeof node === 'string') return [];
    const passed = node.opener === '(' ? superArguments(node.nodes, nodes[index - 1]) : undefined;
    return passed === undefined ? superCallsIn(node.nodes) : [passed];
  });
}

/** Knows `parent.call(this, a)`, `parent.apply(this, list)` and `callSuper(this, Class, list)`. */
function superArguments(list: Node[], callee: Node | undefined): Node[] | undefined {
  const parts = splitAtCommas(list);
  if (!isOnly(parts[0], 'this')) return undefined;
  if (callee === 'call') return list.slice(2);
  const last = parts.at(-1)!;
  if (parts.length !== (callee === 'apply' ? 2 : 3) || last.length !== 1 || /^["'`]/.test(`${parts[1]}`))
    return undefined;
  if (last[0] === 'arguments') return ['...', 'arguments'];
  return isGroup(last[0], '[') ? last[0].nodes : undefined;
}
