import { LEGACY, STANDARD, STRICT_TYPES } from '../../cli/fix/project';
import { runTrial } from './trial';

it('classwire fix makes random fields exact, with the same edits under every TypeScript', () => {
  runTrial({ size: 300, places: ['property', 'private', 'parameter'], options: LEGACY, versions: ['7.1', '6', '5.9'] });
});

it('classwire fix makes them exact for standard decorators, and strict types agree', () => {
  const files = { 'strict.ts': STRICT_TYPES };
  runTrial({ size: 300, places: ['property', 'private'], options: STANDARD, versions: ['7.1'], files });
});
