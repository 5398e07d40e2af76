// Derives keys from property names.
import { OptionsError } from '../errors/errors';
import { quote } from '../support/wording';
import { lazyPattern } from '../support/memo';

/** A way to derive keys from property names. */
export type Naming =
  'snake_case' | 'kebab-case' | 'camelCase' | 'PascalCase' | 'SCREAMING_SNAKE_CASE' | ((property: string) => string);

/** Between `user` and `ID`, between `HTML` and `Parser`, and at separators. Digits stay with the word before them. */
const wordBreak = /* @__PURE__ */ lazyPattern(
  String.raw`(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|[-_ ]+`,
);

const lower = (word: string): string => word.toLowerCase();
const capital = (word: string): string => lower(word).replace(/^./u, (first) => first.toUpperCase());

export const NAMING_STYLES: Record<Extract<Naming, string>, (words: string[]) => string> = {
  snake_case: (words) => words.map(lower).join('_'),
  'kebab-case': (words) => words.map(lower).join('-'),
  camelCase: (words) => words.map((word, index) => (index === 0 ? lower(word) : capital(word))).join(''),
  PascalCase: (words) => words.map(capital).join(''),
  SCREAMING_SNAKE_CASE: (words) => words.join('_').toUpperCase(),
};

export function keyFor(property: string, naming: Naming | undefined): string {
  if (naming === undefined) return property;
  if (typeof naming === 'function') {
    const key: unknown = naming(property);
    if (typeof key !== 'string') throw new OptionsError(`"naming" gave ${quote(key)} for "${property}", not a string.`);
    return key;
  }
  // Leading underscores mean something, as in _id and __typename.
  const name = property.replace(/^_+/, '');
  return property.slice(0, property.length - name.length) + NAMING_STYLES[naming](name.split(wordBreak()));
}
