import { LEGACY } from '../../cli/fix/project';
import { runTrial } from './trial';

it('after classwire fix, a field compiles and reads exactly the values of its annotation', () => {
  runTrial({ size: 60, places: ['property', 'private', 'parameter'], options: LEGACY, versions: ['7.1'] });
});
