// Mongoose under Typegoose and @nestjs/mongoose: the shared suite, and documents, which do not know their class.
import { Field, t } from 'classwire';
import { issuesOf } from '../../support/engines';
import { describeOrm, type Context } from './suite';
import { ACCOUNT, ADA, BOOKS } from './suite/library';
import { guarded, REFUSED } from './suite/patching';
import { startMongo } from './suite/servers';

let mongo: Awaited<ReturnType<typeof startMongo>>;

// The first run may have to install MongoDB.
beforeAll(async () => (mongo = await startMongo()), 600_000);
afterAll(() => mongo?.stop());

const hex = (id: number) => String(id).padStart(24, '0');
const STRICT = { requireTypes: true };

function documents(the: Context) {
  const { api, make, written, expectRefusal } = the;

  describe('a document of no known class', () => {
    test('is written by its toJSON, though a decorated class has the name of its model', async () => {
      await the.db.add('Room', { id: 1, seats: 40 });
      expect(await written(await the.db.load('Room', 1))).toEqual({ _id: hex(1), id: 1, seats: 40, __v: 0 });
    });

    test('is written under requireTypes by a toJSON method of its schema', async () => {
      await the.db.add('Sign', { id: 1, label: 'Exit' });
      expect(await written(await the.db.load('Sign', 1), STRICT)).toEqual({ sign: 'Exit' });
    });

    test('is refused under requireTypes if its toJSON has options but no transform', async () => {
      await the.db.add('Poster', { id: 1, label: 'Sale' });
      const poster = await the.db.load('Poster', 1);
      await expectRefusal([], () => api.serialize(poster, STRICT));
    });

    test('is refused under requireTypes in a field without a type, until a custom type ties its model', async () => {
      class Credit {
        @Field() author!: object | string;
      }
      const book = await the.db.load('Book', 1, 'author');
      await expectRefusal(['author'], () => api.serialize(book, { type: Credit, ...STRICT }));
      expect(await written(book, { type: Credit, ...STRICT }, make({ types: the.db.types }))).toEqual({ author: ADA });
    });
  });

  describe('a ref that is not populated', () => {
    test('is absent where a class is declared, also from a lean result', async () => {
      const { Author, Book } = the.db.models!;
      const options = { type: the.classes.Book, groups: ['Default', 'credits'] };
      expect(await written(await Book.findOne({ id: 1 }).lean(), options)).toEqual(BOOKS[0]);
      expect(await written(await Author.findOne({ id: 1 }).lean(), { type: the.classes.Author })).toEqual(ADA);
    });

    test('is absent too where its id is a string or a number', async () => {
      class Quote {
        @Field() id!: number;
        @Field(() => the.classes.Author) source: unknown;
        @Field(() => [the.classes.Author]) seen: unknown;
      }
      const quote = the.db.models!.Quote.hydrate({ id: 1, source: 'ada', seen: [1] });
      expect(await written(quote, { type: Quote })).toEqual({ id: 1 });
    });

    test('is its id in a union with a string, under coerce', async () => {
      class Credit {
        @Field(() => t.union(the.classes.Author, String)) author: unknown;
      }
      const book = await the.db.load('Book', 1);
      expect(await written(book, { type: Credit, coerce: true })).toEqual({ author: hex(1) });
      expect(await written(book, { type: Credit })).toEqual({});
    });

    test('is its id where the field is a string, under coerce', async () => {
      class Links {
        @Field({ optional: true }) author?: string;
        @Field(() => [String], { optional: true }) books?: string[];
      }
      const options = { type: Links, coerce: true };
      expect(await written(await the.db.load('Book', 1), options)).toEqual({ author: hex(1) });
      expect(await written(await the.db.load('Author', 1), options)).toEqual({ books: [hex(1), hex(2)] });
    });

    test('is its id where a union admits one, and its document once populated', async () => {
      const book = await the.db.load('Book', 1);
      const ObjectId = book._id.constructor;
      const id = t.custom({
        for: ObjectId,
        wire: String,
        deserialize: (text) => new ObjectId(text),
        serialize: String,
      });
      class Credit {
        @Field(() => t.union(the.classes.Author, id)) author!: any;
      }
      expect(await written(book, { type: Credit })).toEqual({ author: hex(1) });
      expect(await written(await book.populate('author'), { type: Credit })).toEqual({ author: ADA });
    });
  });

  describe('subdocuments', () => {
    const room = (name: string) => ({ name, keyCode: 'secret' });
    const SHOWN = { id: 1, hall: { name: 'Hall' }, rooms: [{ name: 'Study' }], floors: { top: { name: 'Attic' } } };
    beforeEach(() =>
      the.db.add('Branch', { id: 1, hall: room('Hall'), rooms: [room('Study')], floors: { top: room('Attic') } }),
    );

    test('obey the view: alone, in an array and in a map', async () => {
      expect(await written(await the.db.load('Branch', 1), { type: the.classes.Branch })).toEqual(SHOWN);
    });

    test('are refused under requireTypes where nothing declares their class', async () => {
      const { hall, rooms, floors } = await the.db.load('Branch', 1);
      await expectRefusal([], () => api.serialize(hall, STRICT));
      await expectRefusal([0], () => api.serialize(rooms, STRICT));
      await expectRefusal(['top'], () => api.serialize(floors, STRICT));
    });

    test('are merged or replaced by a patch, and saved', async () => {
      const into = await the.db.load('Branch', 1);
      const patch = { hall: { name: 'Lobby', keyCode: 'forged' }, rooms: [{ name: 'Den', keyCode: 'forged' }] };
      await the.offline(() => api.fromPlain(patch, the.classes.Branch, { into }));
      await the.db.save(into);
      const { hall, rooms } = await the.db.load('Branch', 1);
      expect([hall, ...rooms].map(({ name, keyCode }) => [name, keyCode])).toEqual([
        ['Lobby', 'secret'],
        ['Den', undefined],
      ]);
    });
  });

  test('under coerce, an ObjectId is its text, and a Decimal128 its text or its number', async () => {
    class AsText {
      @Field() _id!: string;
      @Field() total!: string;
    }
    class AsNumber {
      @Field() total!: number;
    }
    await the.db.add('Invoice', { id: 1, total: '7.25' });
    const invoice = await the.db.load('Invoice', 1);
    expect(await written(invoice, { type: AsText, coerce: true })).toEqual({ _id: hex(1), total: '7.25' });
    expect(await written(invoice, { type: AsNumber, coerce: true })).toEqual({ total: 7.25 });
  });

  test('what the class of a tied discriminator hides stays hidden and unset where its base is declared', async () => {
    await the.db.add('Pseudonym', { id: 3, name: 'Anon', country: 'secret' });
    const [tied, type] = [make({ types: the.db.types }), the.classes.Author];
    const into = await the.db.load('Author', 3);
    expect(await written([into], { type: [type] }, tied)).toEqual([{ id: 3, name: 'Anon', books: [] }]);
    tied.fromPlain({ name: 'Other', country: 'forged' }, type, { into });
    expect(into.modifiedPaths()).toEqual(['name']);
  });

  test('a lean result is written as its document is', async () => {
    class Photo {
      @Field(() => Uint8Array) photo!: Uint8Array;
    }
    const { Profile, OpenAccount } = the.db.models!;
    await the.db.add('Profile', { id: 1, photo: Buffer.from('hi') });
    expect(await written(await Profile.findOne().lean(), { type: Photo })).toEqual({ photo: 'aGk=' });
    expect(await written(await OpenAccount.findOne().lean(), { type: the.classes.OpenAccount })).toEqual(ACCOUNT);
  });

  test('writing a document does not change it', async () => {
    const ada = await the.db.load('Author', 1, 'books');
    await written(ada, { type: the.classes.Author });
    expect([ada.modifiedPaths(), ada.books[0].cost]).toEqual([[], 7]);
  });

  test('a patch of a field that the document has no path for is refused whole', async () => {
    class Rename {
      @Field() name!: string;
      @Field() alias!: string;
    }
    const into = await the.db.load('Author', 1);
    expect(() => api.fromPlain({ name: 'Augusta', alias: 'A' }, Rename, { into })).toThrow(
      'Rename.alias is no path of the document that "into" was given.',
    );
    expect([into.name, into.modifiedPaths()]).toEqual(['Ada', []]);
  });

  test('a patch marks only the paths that it changes', async () => {
    const into = await the.db.load('Author', 1);
    api.deserialize('{"name":"Augusta","country":"UK"}', the.classes.Author, { into });
    expect(into.modifiedPaths()).toEqual(['name']);
  });

  test.each(REFUSED)('a patch that $by refuses marks no path', async ({ patch, issue }) => {
    const into = await the.db.load('Book', 1);
    expect(issuesOf(() => guarded(the).fromPlain(patch, the.classes.Book, { into }))).toEqual([issue]);
    expect(into.modifiedPaths()).toEqual([]);
  });
}

const shared = { loads: 'documents', mongoUrl: () => mongo.url } as const;
const versionsOf = (name: string) =>
  ({ [`${name} on Mongoose 8`]: 'orms-previous', [`${name} on Mongoose 9`]: 'orms' }) as const;

describeOrm({ ...shared, adapter: 'typegoose', versions: versionsOf('Typegoose') }, documents);
describeOrm({ ...shared, adapter: 'nestjs-mongoose', versions: versionsOf('@nestjs/mongoose') }, documents);
