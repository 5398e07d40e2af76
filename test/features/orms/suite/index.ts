// Runs the tests that all ORMs share, and those of one ORM, against a real database: for each version of the ORM, with
// `useDefineForClassFields` on and off, and on both engines.
import { SerializationError, type Serializer, type SerializerOptions } from 'classwire';
import { errorOf, onBothEngines } from '../../../support/engines';
import { loadAdapter, type Adapter, type Database, type Environment } from './adapters';
import { fill } from './library';
import { patching } from './patching';
import { reading } from './reading';
import { freePort } from './servers';
import { writing } from './writing';
import { writingUndeclared } from './writing-undeclared';

interface Orm {
  adapter: string;
  /** Each version's name, and the folder of test/environments that has it. */
  versions: Record<string, Environment>;
  /** What a query gives: instances of the decorated classes, Mongoose's documents, or plain objects. */
  loads: 'instances' | 'documents' | 'rows';
  /** Whether a to-one relation that is not loaded is an instance that holds only its id. */
  hasStubs?: boolean;
  /** Whether the ORM gives its entities no `toJSON`. */
  lacksToJSON?: boolean;
  /** The settings of `useDefineForClassFields` to run under, if not both. */
  classFields?: boolean[];
  mongoUrl?: () => string;
}

/** What a test works with. `db` and `classes` exist once the tests run. */
export interface Context {
  orm: Orm;
  readonly db: Database;
  readonly classes: Adapter['classes'];
  /** A serializer of the engine under test, in the default view. */
  api: Serializer;
  make(options?: SerializerOptions): Serializer;
  /** The options that write an entity as itself: none, unless the entity does not know its class. */
  as(type: any): { type?: any };
  /** The result of an action, which must send no query. */
  offline<T>(action: () => T): Promise<T>;
  /** What is written for a value, which must be the same as text, bytes and plain data, and send no query. */
  written(value: unknown, options?: object, serializer?: Serializer): Promise<any>;
  /** Expects a `SerializationError` at a path, and no query. */
  expectRefusal(path: (string | number)[], write: () => unknown): Promise<void>;
  /** New copies of the classes, whose ORM has not started, and a way to start it. */
  unstarted(): Promise<{ classes: Adapter['classes']; start(): Promise<Database> }>;
}

export function describeOrm(orm: Orm, ownTests: (context: Context) => void = () => {}) {
  const variants = Object.entries(orm.versions).flatMap(([version, environment]) =>
    (orm.classFields ?? [true, false]).map((define) => ({ version, environment, define })),
  );

  describe.each(variants)('$version, useDefineForClassFields $define', ({ environment, define }) => {
    let db: Database;
    let classes: Adapter['classes'];
    let queries = 0;

    async function unstarted() {
      const adapter = await loadAdapter(orm.adapter, environment, define);
      const start = () => adapter.open({ onQuery: () => void queries++, freePort, mongoUrl: orm.mongoUrl?.() });
      return { classes: adapter.classes, start };
    }

    beforeAll(async () => {
      const adapter = await unstarted();
      classes = adapter.classes;
      db = await adapter.start();
    });
    afterAll(() => db?.close());
    beforeEach(() => fill(db, orm.loads !== 'rows'));

    async function offline<T>(action: () => T): Promise<T> {
      const before = queries;
      const result = action();
      // One query of our own lets any that the action began go out first, and shows that queries are counted.
      await db.countBooks();
      expect({ queriesSent: queries - before - 1 }).toEqual({ queriesSent: 0 });
      return result;
    }

    onBothEngines((_, makeUnfiltered) => {
      const make = (options = {}) => makeUnfiltered({ groups: ['Default'], ...options });
      const api = make();
      const context: Context = {
        orm,
        get db() {
          return db;
        },
        get classes() {
          return classes;
        },
        api,
        make,
        offline,
        unstarted,
        as: (type) => (orm.loads === 'instances' ? {} : { type }),
        written: (value, options = {}, serializer = api) =>
          offline(() => {
            const text = serializer.serialize(value, options);
            expect(new TextDecoder().decode(serializer.serializeToBytes(value, options))).toBe(text);
            expect(serializer.toPlain(value, options)).toStrictEqual(JSON.parse(text));
            return JSON.parse(text);
          }),
        async expectRefusal(path, write) {
          const error = await offline(() => errorOf(write));
          expect(error).toBeInstanceOf(SerializationError);
          expect(error.path).toEqual(path);
        },
      };
      for (const tests of [reading, writing, writingUndeclared, patching, ownTests]) tests(context);
    });
  });
}
