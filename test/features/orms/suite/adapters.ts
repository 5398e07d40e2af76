// Loads an adapter of test/environments/orms/adapters. It is compiled here and not by jest, so that one source serves
// each version of its ORM and each setting of `useDefineForClassFields`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../../../support/compiled';

export type Environment = 'orms' | 'orms-previous';

/** The same small library in every ORM. Models are named as in `classes`, and relations by their property. */
export interface Adapter {
  classes: Record<string, any>;
  open(services: { onQuery: () => void; freePort: () => Promise<number>; mongoUrl?: string }): Promise<Database>;
}

export interface Database {
  /** Mongoose's models, and the custom types that tie Author and Book to theirs. */
  models?: Record<string, any>;
  types?: any[];
  clear(): Promise<unknown>;
  /** Inserts a row, in which a relation is the other row's id. */
  add(model: string, row: object): Promise<unknown>;
  /** Loads an entity in a unit of work of its own, with the named relations and no others. */
  load(model: string, id: number, ...relations: string[]): Promise<any>;
  /** Stores a new instance of Author. */
  insert(author: object): Promise<unknown>;
  /** Stores the changes of a loaded entity, and whatever else its unit of work holds. */
  save(entity: object): Promise<unknown>;
  /** Sends exactly one query. */
  countBooks(): Promise<number>;
  close(): Promise<unknown>;
}

export const folderOf = (environment: Environment) => join(ROOT, 'test/environments', environment);

let copies = 0;

/** Each call gives new classes, which no ORM and no serializer has seen. */
export function loadAdapter(
  name: string,
  environment: Environment,
  useDefineForClassFields: boolean,
): Promise<Adapter> {
  const loadPackage = require(join(folderOf(environment), 'load.cjs'));
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
    strict: true,
    esModuleInterop: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    useDefineForClassFields,
  };

  async function loadFile(path: string): Promise<any> {
    const file = join(folderOf('orms'), 'adapters', `${path}.ts`);
    const source = readFileSync(file, 'utf8');
    const imports = new Map();
    for (const { fileName } of ts.preProcessFile(source).importedFiles) {
      if (!imports.has(fileName)) imports.set(fileName, await (fileName[0] === '.' ? loadFile : loadPackage)(fileName));
    }
    const { outputText } = ts.transpileModule(source, { compilerOptions });
    const exported = {};
    // MikroORM keeps a class's metadata under its name and the file in its stack trace, so each copy has its own.
    const run = new Function('require', 'exports', `${outputText}\n//# sourceURL=${file}.${++copies}.js`);
    run((specifier) => imports.get(specifier), exported);
    return exported;
  }

  return loadFile(name);
}
