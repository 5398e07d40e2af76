// Prints what one copy of the package makes of the cases, which the copy in this project's node_modules has decorated.
//   node main.js outcomes|documents MODE FOLDER_OF_THE_COPY
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { documentOf, outcomesOf, settingsOf } from './calls';
import { casesOf } from './cases';

const [job, mode, folder] = process.argv.slice(2);
const cases = casesOf(mode as any);
const settings = (engine: string) => settingsOf(cases, createRequire(join(folder, 'package.json')), engine);

const outcomesOn = (engine: string) => [engine, Object.fromEntries(settings(engine).flatMap(outcomesOf))];
const entries =
  job === 'documents'
    ? settings('auto').map((setting) => [setting.title, documentOf(setting)])
    : ['generate', 'interpret'].map(outcomesOn);
console.log(JSON.stringify(Object.fromEntries(entries), null, 2));
