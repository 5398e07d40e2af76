import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

const PROGRAM = `
  import { json } from 'node:stream/consumers';
  import { Validator } from '@seriousme/openapi-schema-validator';
  console.log(JSON.stringify(await new Validator().validate(await json(process.stdin))));
`;

/** What a real validator finds wrong with an OpenAPI document. It is an ES module, so it runs outside jest. */
export async function openApiErrorsOf(document: object): Promise<unknown> {
  const call = promisify(execFile)(process.execPath, ['--input-type=module', '--eval', PROGRAM], { cwd: __dirname });
  call.child.stdin!.end(JSON.stringify(document));
  return JSON.parse((await call).stdout).errors;
}
