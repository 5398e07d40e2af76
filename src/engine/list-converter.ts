// A list as a converter. Once it is used often it gets loops of its own, in which the call for an item always has the same
// target. Each field has one, even for the same type, since the runtime optimizes a loop for the lists that it has seen.
import type { Converter, Encoder, Reader } from '../converter/converter';
import { encodePlain, type EncodingConverter, viaPlain } from './bytes/encode';
import { generateListEncoder } from './bytes/generated-encoder';
import { generateListReader } from './generator/reader';
import { generateListWriter } from './generator/writer';
import type { EngineLink, Heatable } from './link';

interface List extends EncodingConverter, Heatable {
  readonly general: Converter;
  readonly item: Converter;
  readonly engine: EngineLink;
  usesLeft: number;
}

/** @param usesLeft For how many lists and items `general` does the work. */
export function listConverter(general: Converter, item: Converter, engine: EngineLink, usesLeft: number): Converter {
  const own = {
    general,
    item,
    engine,
    usesLeft,
    heat,
    deserialize: readFirst,
    serialize: writeFirst,
    encode: encodeFirst,
  };
  return Object.assign({}, general, own) satisfies List;
}

function heat(this: List): void {
  this.usesLeft = 0;
}

function isHot(list: List, items: unknown): boolean {
  return (list.usesLeft -= Array.isArray(items) ? items.length + 1 : 1) < 0;
}

// Each of these makes the function that takes its place.

const readFirst: Reader = function (this: List, input, run) {
  const { general, item, engine } = this;
  if (!isHot(this, input)) return general.deserialize(input, run);
  this.deserialize = engine.generate(() => generateListReader(general, item)) ?? general.deserialize;
  return this.deserialize(input, run);
};

const writeFirst: Converter['serialize'] = function (this: List, value, run) {
  const { general, item, engine } = this;
  if (!isHot(this, value)) return general.serialize(value, run);
  this.serialize = engine.generate(() => generateListWriter(general, item)) ?? general.serialize;
  return this.serialize(value, run);
};

const encodeFirst: Encoder = function (this: List, value, run, sink) {
  const { general, item, engine } = this;
  if (!isHot(this, value)) return encodePlain(general.serialize(value, run), run, sink);
  this.encode =
    engine.generate(() => generateListEncoder(general, item)) ??
    viaPlain((items, inner) => this.serialize(items, inner));
  return this.encode(value, run, sink);
};
