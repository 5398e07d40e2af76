// Entities in places that declare no type, and entities whose class does not list what may go out.
import { Field, t } from 'classwire';
import { classTransformer } from 'classwire/class-transformer';
import type { Context } from '.';
import { ACCOUNT, ADA, ADA_HIDDEN, BOOKS, COST, EVE } from './library';

const STRICT = { requireTypes: true };

export function writingUndeclared(the: Context) {
  const { api, as, make, written, expectRefusal, orm } = the;
  /** A document is known by the custom type of its model. */
  const knowing = (options = {}) => make({ types: the.db.types, ...options });

  if (orm.loads === 'rows') {
    test('under requireTypes, a row is refused where nothing declares its class', async () => {
      const ada = await the.db.load('Author', 1);
      expect(() => api.serialize([ada], STRICT)).toThrow('requireTypes forbids');
    });
    return;
  }

  if (orm.loads === 'documents') {
    test('under requireTypes, a document is refused where nothing declares its class', async () => {
      class Envelope {
        @Field(() => t.unknown) data!: unknown;
      }
      const ada = await the.db.load('Author', 1);
      await expectRefusal([], () => api.serialize(ada, STRICT));
      await expectRefusal([0], () => api.serialize([ada], STRICT));
      await expectRefusal(['data'], () => api.serialize({ data: ada }, { type: Envelope, ...STRICT }));
    });
  }

  describe('writing where no type is declared', () => {
    test('entities in a plain envelope obey the view', async () => {
      const envelope = { data: [await the.db.load('Author', 1, 'books')], total: 1 };
      expect(await written(envelope, {}, knowing())).toEqual({ data: [{ ...ADA, books: BOOKS }], total: 1 });
    });

    test('a loaded relation on its own is a list of entities in the view', async () => {
      const { books } = await the.db.load('Author', 1, 'books');
      expect(await written(books, {}, knowing())).toEqual(BOOKS);
      expect(await written({ books }, {}, knowing())).toEqual({ books: BOOKS });
      expect(await written(books, { type: [the.classes.Book] })).toEqual(BOOKS);
    });

    test('the entities of a relation in a field without a type obey the view', async () => {
      class Works {
        @Field() books!: unknown;
      }
      const ada = await the.db.load('Author', 1, 'books');
      expect(await written(ada, { type: Works }, knowing(STRICT))).toEqual({ books: BOOKS });
    });

    test('an undecorated entity is what its toJSON says', async () => {
      const shelf = await the.db.load('Shelf', 1);
      const output = await written(shelf);
      expect(output).toEqual(JSON.parse(JSON.stringify(shelf)));
      expect(output.label).toBe('New');
    });

    test('decorated entities in an undecorated one obey the view', async () => {
      const shelf = await the.db.load('Shelf', 1, 'owner', 'books');
      const whole = JSON.parse(JSON.stringify(shelf));
      expect(whole.owner.password).toBe(ADA_HIDDEN.password);
      // A document stores its list of references, so it knows that an empty one is empty.
      const owner = orm.loads === 'documents' ? { ...EVE, books: [] } : EVE;
      expect(await written(shelf, {}, knowing())).toEqual({ ...whole, owner, books: BOOKS });
      expect(await written(shelf, { groups: ['admin'] }, knowing())).toEqual({
        ...whole,
        owner: { email: ADA_HIDDEN.email },
        books: [{ cost: COST }, { cost: COST }],
      });
    });

    test('under requireTypes, an entity is written by a toJSON that the user wrote', async () => {
      expect(await written(await the.db.load('Badge', 1), STRICT)).toEqual({ badge: 'Gold' });
    });

    if (!orm.lacksToJSON) {
      test("under requireTypes, an undecorated entity with the ORM's own toJSON is refused", async () => {
        const shelf = await the.db.load('Shelf', 1, 'owner');
        await expectRefusal([], () => knowing().serialize(shelf, STRICT));
      });
    }
  });

  describe('writing all own properties', () => {
    // A document has `_id` and `__v` too, which the class does not declare.
    const columns = ACCOUNT;

    test("under @ExclusionPolicy('none') they are the columns, less the hidden ones", async () => {
      const { OpenAccount } = the.classes;
      const account = await the.db.load('OpenAccount', 1);
      expect(await written(account, as(OpenAccount))).toEqual(columns);
      expect(await written(account, { type: OpenAccount })).toEqual(columns);
    });

    test("with class-transformer's @Exclude they are the columns, less the hidden ones", async () => {
      const { LegacyAccount } = the.classes;
      const bridged = make({ plugins: [classTransformer()] });
      const account = await the.db.load('LegacyAccount', 1);
      expect(await written(account, as(LegacyAccount), bridged)).toEqual(columns);
      expect(await written(account, { type: LegacyAccount }, bridged)).toEqual(columns);
    });

    test("the class-transformer plugin adds nothing to an entity that has only classwire's decorators", async () => {
      const ada = await the.db.load('Author', 1, 'books');
      const bridged = make({ plugins: [classTransformer()] });
      expect(await written(ada, as(the.classes.Author), bridged)).toEqual({ ...ADA, books: BOOKS });
    });
  });
}
