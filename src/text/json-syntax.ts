// Finds and explains the first syntax error in a text that JSON.parse has refused. Runtimes differ in what they say,
// do not always give a position, and quote the input, which must not reach a response.
import { syntaxError, type DeserializationError } from '../errors/errors';

const SPACE = /[ \t\n\r]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\d.eE])|true|false|null/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** What people put in JSON that does not belong there. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/\/[/*]|#/y, 'JSON has no comments'],
  [/```/y, 'a Markdown code fence is not JSON'],
  [/[-+]?(?:NaN|Infinity)/y, 'JSON has no NaN or Infinity'],
  [/['‘’“”]/y, 'strings need straight double quotes'],
  [/True|False|None|TRUE|FALSE|NULL|undefined/y, 'the only words in JSON are true, false and null'],
  [/</y, 'this looks like XML or HTML'],
  [/[\u00a0\u2000-\u200b\u3000\ufeff]/y, 'an invisible character here is not JSON white space'],
  [/\0/y, 'a NUL character suggests UTF-16 that was read as UTF-8'],
];

/** The error that says where and why `text` is not JSON. */
export function explainSyntax(text: string): DeserializationError {
  const scanner = new Scanner(text);
  const reason = scanner.findFault();
  let line = 1;
  let lineStart = 0;
  for (const lineBreak of text.slice(0, scanner.at).matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = lineBreak.index + lineBreak[0].length;
  }
  return syntaxError(reason, line, scanner.at - lineStart + 1);
}

/** Each step returns the reason for a fault, and leaves `at` on it. It keeps its own stack, so any depth is safe. */
class Scanner {
  at = 0;
  private readonly closers: string[] = [];

  constructor(private readonly text: string) {}

  findFault(): string {
    if (this.peek() === undefined) return 'the document is empty';
    for (;;) {
      const fault = this.value() ?? this.separator();
      if (fault !== undefined) return fault;
    }
  }

  /** Goes down to the end of the next scalar or empty container. */
  private value(): string | undefined {
    for (let next = this.peek(); next === '[' || next === '{'; next = this.peek()) {
      const closer = next === '[' ? ']' : '}';
      this.at++;
      if (this.take(closer)) return undefined;
      this.closers.push(closer);
      const fault = closer === '}' ? this.key() : undefined;
      if (fault !== undefined) return fault;
    }
    if (this.peek() === '"') return this.string();
    return this.skip(SCALAR) ? undefined : this.expected('a value');
  }

  /** Goes up to the start of the next value. */
  private separator(): string | undefined {
    while (this.closers.length > 0 && this.take(this.closers.at(-1)!)) this.closers.pop();
    const closer = this.closers.at(-1);
    if (closer === undefined) {
      const next = this.peek();
      return this.expected(`the end of the document${next === '{' || next === '[' ? ', but a second one starts' : ''}`);
    }
    if (!this.take(',')) return this.expected(`"," or "${closer}"`);
    if (this.peek() === closer) return 'JSON allows no trailing comma';
    return closer === '}' ? this.key() : undefined;
  }

  private key(): string | undefined {
    if (this.peek() !== '"') return this.expected('a key in double quotes');
    return this.string() ?? (this.take(':') ? undefined : this.expected('":"'));
  }

  private string(): string | undefined {
    for (this.at++; this.at < this.text.length;) {
      const character = this.text[this.at];
      if (character < ' ') return 'a line break or control character in a string must be escaped';
      if (character !== '\\') this.at++;
      else if (!this.skip(ESCAPE)) return 'a string has an invalid escape; a backslash itself is written twice';
      if (character === '"') return undefined;
    }
    return 'the document ends inside a string';
  }

  private expected(what: string): string {
    if (this.at === this.text.length) return `the document ends too soon: expected ${what}`;
    const habit = HABITS.find(([pattern]) => this.sees(pattern));
    return habit === undefined ? `expected ${what}` : `expected ${what}; ${habit[1]}`;
  }

  private peek(): string | undefined {
    this.skip(SPACE);
    return this.text[this.at];
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  private skip(pattern: RegExp): boolean {
    if (!this.sees(pattern)) return false;
    this.at = pattern.lastIndex;
    return true;
  }
}
