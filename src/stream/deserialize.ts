// Reads the records of a stream, one at a time.
import type { Codec, CodecBinding } from '../calls/codec';
import { checkOptions, type CodecOptions } from '../calls/options';
import type { Context } from '../converter/context';
import type { Converter } from '../converter/converter';
import { alternativesOf } from '../converter/shapes';
import { DeserializationError, documentError, OptionsError, syntaxError } from '../errors/errors';
import { pastLimit, type Limits } from '../errors/limits';
import { ANYTHING, FUNCTION, type Rules } from '../support/rules';
import { explainSyntax } from '../text/json-syntax';
import { ArraySplitter } from './array-splitter';
import { INVALID_BYTES } from './decoder';
import { parses, positioned, readingRecord } from './faults';
import { FRAMING, jsonBindingOf, type Framing } from './framing';
import { LineSplitter } from './line-splitter';
import { releasing } from './release';
import { chunksOf, textOf, type StreamSource } from './source';
import { TOO_LARGE, type Splitter } from './splitter';
import { WrapperWatch } from './wrapper';

/**
 * Describes a record that could not be read, for the `onError` option of `deserializeStream`.
 *
 * @example
 * deserializeStream(codec, source, { onError: (error, { line }) => console.error(line, error.message) });
 */
export interface BadRecord {
  /** The record's position in the input, counted from 0. The path of each of its issues starts with this index. */
  readonly index: number;
  /** The line on which the record starts, counted from 1. */
  readonly line: number;
  /** The record's text, or `undefined` if the record is larger than `limits.size` or has invalid bytes. */
  readonly text: string | undefined;
}

/**
 * The options of {@link deserializeStream}.
 *
 * @example
 * const options: DeserializeStreamOptions = { framing: 'lines', onError: (error) => console.error(error.message) };
 */
export interface DeserializeStreamOptions<Ctx = Context> {
  /**
   * Whether the input is one JSON array (`'array'`) or JSON Lines (`'lines'`). By default, input that starts with `[`
   * is an array. Other input is read as JSON Lines, or as objects that are indented or adjacent. Set this option if
   * each record is itself a list.
   */
  readonly framing?: Framing | undefined;
  /**
   * Called for each bad record, which is then skipped. Throw to stop the stream. If the function returns a promise, the
   * stream waits for it.
   */
  readonly onError?: ((error: DeserializationError, record: BadRecord) => unknown) | undefined;
  /** The `context` for this stream, in place of the codec's. */
  readonly context?: Ctx | undefined;
}

const RULES: Rules<DeserializeStreamOptions> = { framing: FRAMING, onError: FUNCTION, context: ANYTHING };

/**
 * Reads a JSON array or JSON Lines one record at a time, so memory does not grow with the input. Leaving the loop, or
 * an error, closes the source.
 *
 * @param codec The codec of one record: `serializer.codec(User)`, not `serializer.codec([User])`.
 * @throws {DeserializationError} For a bad record, unless `onError` skips it, and always for a truncated input.
 * @example
 * for await (const user of deserializeStream(serializer.codec(User), createReadStream('users.jsonl'))) save(user);
 */
export function deserializeStream<Value, Ctx = Context>(
  codec: Codec<Value, Ctx>,
  source: StreamSource,
  options: DeserializeStreamOptions<NoInfer<Ctx>> = {},
): AsyncGenerator<Value, void, undefined> {
  const binding = jsonBindingOf(codec);
  checkOptions(options, RULES);
  if (options.framing === undefined && takesLists(binding.input.converter)) {
    throw new OptionsError(
      'A stream needs the codec of one record: serializer.codec(User), not [User]. ' +
        'If each record is itself a list, set "framing".',
    );
  }
  return releasing(source, readRecords(codec, binding, textOf(chunksOf(source)), options));
}

function takesLists(converter: Converter): boolean {
  return alternativesOf(converter).some(({ kind }) => kind === 'list' || kind === 'tuple');
}

async function* readRecords<Value, Ctx>(
  codec: Codec<Value, Ctx>,
  { input, resolved: { limits } }: CodecBinding,
  pieces: AsyncIterable<string | undefined>,
  { framing, onError, context }: DeserializeStreamOptions<Ctx>,
): AsyncGenerator<Value, void, undefined> {
  const call: CodecOptions<Value, Ctx> | undefined = context === undefined ? undefined : { context };
  const mustWait = input.asyncProblem !== undefined;
  const splitters = { array: new ArraySplitter(limits.size), lines: new LineSplitter(limits.size) };
  const wrappers = new WrapperWatch(input.converter);
  let index = 0;

  for await (const piece of pieces) {
    framing ??= framingOf(piece);
    if (framing === undefined) {
      // Only white space so far, which both must count.
      for (const splitter of Object.values(splitters)) {
        splitter.feed(piece);
        splitter.next();
      }
      continue;
    }
    const splitter = splitters[framing];
    splitter.feed(piece);
    for (let text = splitter.next(); text !== undefined; text = splitter.next()) {
      let value: Value;
      try {
        if (text === TOO_LARGE) throw tooLarge(limits);
        value = mustWait ? await codec.deserializeAsync(text, call) : codec.deserialize(text, call);
      } catch (thrown) {
        if (!(thrown instanceof DeserializationError)) throw thrown;
        if (splitter.retry()) continue;
        const { error, record, isFatal, isData } = diagnose(thrown, text, index++, splitter, piece === undefined);
        if (isData && (splitter.isMultiline || (onError === undefined && framing === 'lines' && index === 1)))
          wrappers.check(text as string, splitter);
        if (isFatal || onError === undefined) throw error;
        if (framing === 'lines') wrappers.noteSkipped(text, isData, splitter);
        await onError(error, record);
        continue;
      }
      // A class whose fields are all optional accepts any object.
      if (splitter.isMultiline) wrappers.check(text, splitter);
      wrappers.noteGood();
      index++;
      yield value;
    }
  }
  wrappers.checkAtEnd(index);
}

/** Undefined while there is only white space. */
function framingOf(piece: string | undefined): Framing | undefined {
  if (piece === undefined) {
    throw syntaxError("the input is empty; if that means no records, set framing: 'lines'", 1, 1);
  }
  const first = /[^ \t\n]/.exec(piece)?.[0];
  return first === undefined ? undefined : first === '[' ? 'array' : 'lines';
}

function tooLarge(limits: Limits): DeserializationError {
  return documentError('limit', `the record has ${pastLimit('size', limits)}`);
}

const NOT_DECODED = 'the record has invalid bytes or is cut inside a character; convert a legacy code page to UTF-8';

/** A record that does not parse ends the run if the input was cut in it, or if the next could not be trusted. */
function diagnose(
  thrown: DeserializationError,
  found: string | typeof TOO_LARGE,
  index: number,
  splitter: Splitter,
  isAtEnd: boolean,
): { error: DeserializationError; record: BadRecord; isFatal: boolean; isData: boolean } {
  const outcome = (error: DeserializationError, text: string | undefined, isFatal: boolean, isData = false) => ({
    error: readingRecord(index, error),
    record: { index, line: splitter.line, text },
    isFatal,
    isData,
  });
  if (found === TOO_LARGE) return outcome(thrown, undefined, false);
  if (found.includes(INVALID_BYTES)) return outcome(documentError('encoding', NOT_DECODED), undefined, isAtEnd);
  // A record past a limit may have been refused before it was parsed, and could exhaust the heap if it were now.
  if (thrown.issues[0].code === 'limit') return outcome(thrown, found, false);
  if (parses(found)) return outcome(thrown, found, false, true);
  return outcome(positioned(explainSyntax(found), splitter), found, !splitter.canResume);
}
