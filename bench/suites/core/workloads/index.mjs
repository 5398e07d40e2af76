// A workload is `{ name, about, type, view?, documents(random) }`: a shape, and the JSON data to run through it.
import numbers from './numbers.mjs';
import optional from './optional.mjs';
import rows from './rows.mjs';
import small from './small.mjs';
import subtypes from './subtypes.mjs';
import unicode from './unicode.mjs';
import view from './view.mjs';
import webhooks from './webhooks.mjs';

export { default as crowd } from './crowd.mjs';
export const workloads = [small, webhooks, rows, numbers, unicode, optional, subtypes, view];
