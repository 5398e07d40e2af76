// Runs one application several times in one host: with Nest's pair, and with classwire's. See ./apps/side.ts.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transpile } from '../../projects';
import { startHost } from '../host';

/** `unmoved` has changed the import only. The last two have also moved their classes over, one for each engine. */
export const SIDES = ['nest', 'unmoved', 'moved', 'interpreted'] as const;
export type Side = (typeof SIDES)[number];

/** The host starts what a file exports as a function. This file gives it a scenario's application in that form. */
const starterOf = (file: string) =>
  `for (const [name, { app }] of Object.entries(require('./${file}'))) exports[name] = app;`;

export function startSides(environment: string) {
  const host = startHost(environment);
  for (const source of readdirSync(join(__dirname, 'apps'))) {
    const file = source.replace(/ts$/, 'js');
    const code = transpile(readFileSync(join(__dirname, 'apps', source), 'utf8'));
    for (const folder of SIDES.map((side) => join(host.project, side))) {
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, file), code);
      writeFileSync(join(folder, `start-${file}`), starterOf(file));
    }
  }
  return {
    start: (side: Side, file: string, name: string, platform: string) =>
      host.start(`${side}/start-${file}`, name, platform),
    stop: host.stop,
  };
}
