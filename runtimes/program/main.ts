// For Node, Bun and Deno.
import { exerciseAll } from './exercise.ts';

console.log(JSON.stringify(await exerciseAll()));
