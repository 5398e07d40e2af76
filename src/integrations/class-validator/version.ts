// Refuses an old class-validator. Without the names of its constraints, a field's type and presence would be misread.
import * as library from 'class-validator';
import { unservedVersion } from '../shared/unserved-version';
import { decorationsOf } from './metadata';

class Probe {}

export function checkClassValidator(): void {
  if ('getMetadataStorage' in library) {
    if (decorationsOf(Probe).length === 0) library.IsString()(Probe.prototype, 'value');
    if (decorationsOf(Probe)[0].name !== undefined) return;
  }
  throw unservedVersion('class-validator', 'an earlier release, which does not name its constraints');
}
