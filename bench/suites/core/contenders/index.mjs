// A contender writes one TypeScript module per workload, as its users would, exporting its classes and its `jobs`.
//
//   source(workload)    that module
//   shared              the source of ./shared, for all of its modules
//   transformer         its compiler plugin
//   library             the package that it measures
//   jobs                the jobs that it can do; all by default
//   reads               what input becomes: 'instances' (the default), 'objects' with dates, or 'json' as it was sent
//   writesPlain         it is handed plain data to write, not instances
//   keepsDates          its toPlain leaves Date objects in
//   writesAbsentAsNull  it writes null for an optional field without a value
//   peer                classwire is compared with it on every job and workload
//   strict              it must reject every damaged value
//   note                where it does less than classwire
import classTransformer from './class-transformer.mjs';
import { classwire, interpreter } from './classwire.mjs';
import { deepkit, deepkitUnchecked } from './deepkit.mjs';
import fastJsonStringify from './fast-json-stringify.mjs';
import native from './native.mjs';
import straightLine from './straight-line/index.mjs';
import typia from './typia.mjs';
import zod from './zod.mjs';

export const contenders = [
  native,
  straightLine,
  classwire,
  interpreter,
  classTransformer,
  deepkit,
  deepkitUnchecked,
  zod,
  fastJsonStringify,
  typia,
];
