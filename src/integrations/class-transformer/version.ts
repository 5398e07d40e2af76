// Refuses an old class-transformer as it loads. The build keeps this a file of its own, so that it runs before the
// import of `class-transformer/cjs/storage`, which those releases do not have.
import * as library from 'class-transformer';
import { unservedVersion } from '../shared/unserved-version';

function passesTransformsOneObject(): boolean {
  class Probe {
    value = 0;
  }
  library.Transform((...given: unknown[]) => given.length)(Probe.prototype, 'value');
  return library.classToPlain(new Probe()).value === 1;
}

if (!('instanceToPlain' in library) && !passesTransformsOneObject()) {
  throw unservedVersion('class-transformer', 'an earlier release, which calls transforms with three arguments');
}
