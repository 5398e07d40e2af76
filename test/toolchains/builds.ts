// Builds the fixture in test/environments/compilers, and says what every build of it must do.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../support/compiled';
import { ENGINES } from '../support/engines';

export interface Toolchain {
  compiler: 'tsc 5.9' | 'tsc 6' | 'tsc 7' | 'esbuild' | 'SWC';
  mode: 'legacy' | 'standard';
  target: 'es5' | 'es2017' | 'es2022';
  /** `useDefineForClassFields` */
  define: boolean;
  /** `emitDecoratorMetadata` */
  metadata: boolean;
  minifier?: 'esbuild' | 'SWC' | 'terser';
}

export interface Build {
  file: string;
  failure?: string;
  /** One report for each engine. */
  observed: any[];
}

export const LEGACY: Toolchain = { compiler: 'tsc 6', mode: 'legacy', target: 'es2022', define: true, metadata: true };
export const STANDARD: Toolchain = { ...LEGACY, mode: 'standard', metadata: false };

/** @param copy The package whose `Serializer` is used. The fixture's decorators always come from `classwire`. */
export function build(project: string, toolchains: Toolchain[], copy?: string): Build[] {
  const input = JSON.stringify({ project, toolchains, engines: ENGINES, copy });
  const script = join(ROOT, 'test/environments/compilers/observe.cjs');
  return JSON.parse(execFileSync(process.execPath, [script], { input, encoding: 'utf8', maxBuffer: 2 ** 26 }));
}

const ORDER_START =
  '{"placed":"2024-06-20T00:00:00.000Z","status":"open",' +
  '"lines":[{"sku_code":"a","quantity":1},{"sku_code":"b","quantity":2}],' +
  '"payment":{"kind":"card","cents":"9007199254740993","brand":"visa"},' +
  '"settings":{"locale":"en","theme":"dark","size":5},';

const EXPECTED = {
  instances: [true, true, true],
  values: ['1234', 'secret', 9, 'pro', '9007199254740993'],
  isSameGraph: true,
  text: {
    account: '{"id":7,"user_name":"ada","pin":"1234","role":"lead","größe":"L","limit":9,"plan":"pro","region":"eu"}',
    admin: '{"id":7,"user_name":"ada","role":"member","limit":500,"plan":"free","region":"eu","scopes":["read"]}',
    order: `${ORDER_START}"note":null,"total":3,"label":"open, checked"}`,
    orderV1: `${ORDER_START}"total":3,"label":"open, checked"}`,
    author: '{"name":"Ada","debut":{"title":"Notes","sequel":{"title":"More"}},"books":[]}',
  },
  issues: {
    empty: ['id required', 'user_name required', 'pin required', 'password required', 'region required'],
    wrong: [
      'id type',
      'user_name type',
      'pin required',
      'role null',
      'password required',
      'limit type',
      'region required',
    ],
    guard: ['rejected'],
    order: [
      'placed required',
      'status value',
      'lines.0.sku_code required',
      'lines.0.quantity type',
      'payment.cents required',
      'settings required',
    ],
  },
};

const INFERRED = '{"name":"Ada","born":"1815-12-10T00:00:00.000Z","line":{"sku_code":"a","quantity":1}}';
const BOUND = { title: 'On Time', count: 2 };

/** A build differs from the others only by a DefinitionError, where it has lost a type or a parameter's name. */
export function expectedOf({ mode, metadata, minifier }: Toolchain, schemas: string[]) {
  const byName = minifier === undefined ? BOUND : 'DefinitionError';
  const constructors = { Assigned: BOUND, Guarded: BOUND, KeptByParent: BOUND, Named: BOUND };
  return ENGINES.map(() => ({
    ...EXPECTED,
    schemas,
    inferred: metadata ? INFERRED : 'DefinitionError',
    constructors: mode === 'legacy' ? { ...constructors, Trimmed: byName, Copied: byName } : {},
  }));
}
