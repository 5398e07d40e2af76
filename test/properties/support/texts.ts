// Text that is nearly right, which is where parsers go wrong.
import fc from 'fast-check';

/** Text from `valid`, with up to two characters inserted, replaced or removed. */
export function nearly(valid: fc.Arbitrary<string>, pieces: Iterable<string>): fc.Arbitrary<string> {
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.nat(1), fc.constantFrom('', ...pieces));
  return fc.tuple(valid, fc.array(edit, { maxLength: 2 })).map(([text, edits]) => {
    const characters = [...text];
    for (const [at, removed, put] of edits) characters.splice(at % (characters.length + 1), removed, put);
    return characters.join('');
  });
}

export const joined = (...parts: (fc.Arbitrary<string> | string)[]) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((texts) => texts.join(''));

export const optional = (text: fc.Arbitrary<string>) => fc.option(text, { nil: '', freq: 3 });

export const digits = (minLength: number, maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'09123456780'), minLength, maxLength, size: 'max' });
