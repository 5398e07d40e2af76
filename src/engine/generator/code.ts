// Builds source in which nothing but this module's own templates is ever code. A string that is put in is quoted, and
// any other object is handed to the function by reference.

export class Code {
  constructor(
    readonly texts: readonly string[],
    readonly values: readonly unknown[],
  ) {}
}

/** Source code. Put in other `Code`, a string or a number as a literal, or anything else as itself. */
export function js(texts: TemplateStringsArray, ...values: unknown[]): Code {
  return new Code(texts, values);
}

export const NOTHING = js``;

export function join(parts: readonly Code[], separator: '\n' | ', ' | ' && ' | ' || ' = '\n'): Code {
  return new Code(['', ...parts.map((_, index) => (index < parts.length - 1 ? separator : ''))], parts);
}

/** The variable that holds the value of the field at `index`. */
export function variable(index: number): Code {
  return js`v${index}`;
}

/** The expression for a plain copy of a list. `slice` is the faster, but would keep a subclass. */
export function listCopy(list: Code): Code {
  return js`(${list}.length === 0 ? [] : ${list}.constructor === Array ? Array.prototype.slice.call(${list}) : [...${list}])`;
}

/** The runtime does not allow `new Function`. */
export class CodeRefused extends Error {}

let count = 0;

/** Compiles a function. `name` shows in stack traces and profiles. */
export function compile<Made>(name: string, parameters: Code, body: Code): Made {
  const references = new Map<unknown, string>();
  const render = (value: unknown): string => {
    if (value instanceof Code)
      return value.texts.map((text, at) => (at === 0 ? '' : render(value.values[at - 1])) + text).join('');
    if (typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return JSON.stringify(value);
    if (!references.has(value)) references.set(value, `$${references.size}`);
    return references.get(value)!;
  };
  const identifier = name.replace(/\W/g, '_');
  const made = `return function ${identifier}(${render(parameters)}) {\n${render(body)}\n};`;
  // Constants can be folded into optimized code, which parameters cannot. The number keeps V8 from sharing what it
  // learns between two classes whose source is the same.
  const constants = [...references.values()].map((reference, at) => `const ${reference} = references[${at}];`);
  const source = ['"use strict";', ...constants, made, `//# sourceURL=classwire/generated/${++count}/${identifier}.js`];
  let factory;
  try {
    factory = new Function('references', source.join('\n'));
  } catch (cause) {
    throw (cause as Error).name === 'SyntaxError' ? cause : new CodeRefused('new Function is refused', { cause });
  }
  return factory([...references.keys()]);
}

/** Runtimes do not optimize very long functions, so reading or encoding more fields than this is faster in a loop. */
export const WIDEST_UNROLLED = 256;
