// MikroORM: the shared suite, and its own wrappers, stubs and unit of work.
import { Field, Migration, t } from 'classwire';
import { issuesOf } from '../../support/engines';
import { describeOrm } from './suite';
import { ADA, BOOKS, fill } from './suite/library';
import { guarded } from './suite/patching';
import { readingChildren } from './suite/reading';

const versions = { 'MikroORM 6': 'orms-previous', 'MikroORM 7': 'orms' } as const;

describeOrm({ adapter: 'mikro-orm', versions, loads: 'instances', hasStubs: true }, (the) => {
  const { api, make, offline, written } = the;

  readingChildren(the);

  test('an entity has all its fields before and after the ORM starts, for the same serializer', async () => {
    const { classes, start } = await the.unstarted();
    const build = () => Object.assign(new classes.Author(), ADA, { token: 'secret' });
    const early = build();
    expect(api.toPlain(early)).toEqual({ ...ADA, books: [] });

    const db = await start();
    try {
      await fill(db, true);
      expect(api.toPlain([early, build()])).toEqual(Array(2).fill({ ...ADA, books: [] }));
      expect(api.toPlain(await db.load('Author', 1, 'books'))).toEqual({ ...ADA, books: BOOKS });
    } finally {
      await db.close();
    }
  });

  describe('a Collection', () => {
    test('that is not loaded is absent from a field without a type, and from a plain object', async () => {
      class Works {
        @Field() id!: number;
        @Field() books!: unknown;
      }
      const ada = await the.db.load('Author', 1);
      expect(await written(ada, { type: Works, requireTypes: true })).toEqual({ id: 1 });
      expect(await written({ id: 1, books: ada.books })).toEqual({ id: 1 });
    });

    test('of stubs is a list of their ids', async () => {
      const ada = await the.db.load('Author', 1, 'books:ref');
      expect(await written(ada)).toEqual({ ...ADA, books: [{ id: 1 }, { id: 2 }] });
    });

    test('is written by a custom type, which may leave it out', async () => {
      const [loaded, unloaded] = [await the.db.load('Author', 1, 'books'), await the.db.load('Author', 1)];
      const Collection = loaded.books.constructor;
      class Works {
        @Field() id!: number;
        @Field(() => Collection, { optional: true }) books?: any;
      }
      const count = t.custom({
        for: Collection,
        wire: Number,
        deserialize: (size) => size,
        serialize: (books: any) => (books.isInitialized() ? books.length : undefined),
      });
      const counting = make({ types: [count] });
      expect(await written(loaded, { type: Works }, counting)).toEqual({ id: 1, books: 2 });
      expect(await written(unloaded, { type: Works }, counting)).toEqual({ id: 1 });
    });
  });

  describe('a Collection on input', () => {
    const THIRD = { books: [{ title: 'Three', cost: 3 }] };
    const ADMIN = ['Default', 'admin'];
    const titlesOf = ({ books }) => books.getItems().map(({ title }) => title);

    test('is filled, also by a codec that was made before the ORM started', async () => {
      const { classes, start } = await the.unstarted();
      const codec = api.codec(classes.Author, { groups: ADMIN });
      const db = await start();
      try {
        const author: any = codec.fromPlain({ ...ADA, email: 'e', password: 'p', ...THIRD });
        expect([titlesOf(author), author.books[0].author === author]).toEqual([['Three'], true]);
      } finally {
        await db.close();
      }
    });

    test('takes the items of a patch, which are then saved', async () => {
      const into = await the.db.load('Author', 2, 'books');
      await offline(() => guarded(the).fromPlain(THIRD, the.classes.Author, { into }));
      await the.db.save(into);
      expect(titlesOf(await the.db.load('Author', 2, 'books'))).toEqual(['Three']);
    });

    test('is put back when a hook refuses the patch, and the new items are not saved', async () => {
      const into = await the.db.load('Author', 1, 'books');
      const postDeserialize = (entity) => {
        if (entity === into) throw new Error('no');
      };
      const refusing = make({ groups: ADMIN, hooks: { postDeserialize } });
      expect(issuesOf(() => refusing.fromPlain(THIRD, the.classes.Author, { into }))).toEqual(['rejected']);
      await the.db.save(into);
      expect(titlesOf(into)).toEqual(['One', 'Two']);
      expect([titlesOf(await the.db.load('Author', 1, 'books')), await the.db.countBooks()]).toEqual([
        ['One', 'Two'],
        2,
      ]);
    });

    test('cannot be patched while it is not loaded', async () => {
      const into = await the.db.load('Author', 1);
      const patch = () => guarded(the).fromPlain({ name: 'Augusta', ...THIRD }, the.classes.Author, { into });
      expect(await offline(() => issuesOf(patch))).toEqual(['books rejected']);
      expect([into.name, into.books.isInitialized()]).toEqual(['Ada', false]);
    });
  });

  test("the objects that a migration makes for a patch do not stay in the parent's Collection", async () => {
    const { classes, start } = await the.unstarted();
    class OldBook {
      @Field() name!: string;
      author: unknown;
    }
    Migration({
      until: '1',
      shape: () => OldBook,
      up: ({ name, author }: OldBook) => Object.assign(new classes.Book(), { title: name, author }),
      down: ({ title, author }: any) => Object.assign(new OldBook(), { name: title, author }),
    })(classes.Book);
    const db = await start();
    try {
      await fill(db, true);
      const ada = await db.load('Author', 1, 'books');
      api.fromPlain({ name: 'First' }, classes.Book, { into: ada.books[0], version: '1' });
      await db.save(ada);
      expect([ada.books.getItems().map(({ title }) => title), await db.countBooks()]).toEqual([['First', 'Two'], 2]);
    } finally {
      await db.close();
    }
  });

  describe('a Ref', () => {
    const REVIEW = { id: 1, stars: 5 };
    beforeEach(() => the.db.add('Review', { ...REVIEW, text: 'Fine', book: 1 }));

    test('that is loaded is its entity in the view', async () => {
      const review = await the.db.load('Review', 1, 'book');
      expect(await written(review)).toEqual({ ...REVIEW, book: BOOKS[0] });
      expect(await written(review.book, { requireTypes: true })).toEqual(BOOKS[0]);
      expect(await written({ book: review.book })).toEqual({ book: BOOKS[0] });
    });

    test('that is loaded takes the type of a DTO', async () => {
      class Title {
        @Field() title!: string;
      }
      class ReviewCard {
        @Field() book!: Title;
      }
      const review = await the.db.load('Review', 1, 'book');
      expect(await written(review, { type: ReviewCard })).toEqual({ book: { title: 'One' } });
    });

    test('that is not loaded is its stub, and a lazy column that is not loaded is absent', async () => {
      expect(await written(await the.db.load('Review', 1))).toEqual({ ...REVIEW, book: { id: 1 } });
    });

    test('to a lazy column is its value once loaded', async () => {
      const review = await the.db.load('Review', 1, 'text');
      expect(await written(review)).toEqual({ ...REVIEW, text: 'Fine', book: { id: 1 } });
    });

    test('is made of what a patch or an input sends', async () => {
      const into = await the.db.load('Review', 1, 'text');
      await offline(() => api.fromPlain({ text: 'Good' }, the.classes.Review, { into }));
      await the.db.save(into);
      expect((await the.db.load('Review', 1, 'text')).text.unwrap()).toBe('Good');
      const read: any = api.fromPlain({ stars: 1, text: 'Poor', book: { title: 'Three' } }, the.classes.Review);
      expect([read.text.unwrap(), read.book.unwrap().title]).toEqual(['Poor', 'Three']);
    });

    test('stays as it was when its entity is patched', async () => {
      const review = await the.db.load('Review', 1);
      await offline(() => guarded(the).fromPlain({ stars: 4 }, the.classes.Review, { into: review }));
      expect([review.book.isInitialized(), review.text.isInitialized()]).toEqual([false, false]);
      await the.db.save(review);
      const stored = await the.db.load('Review', 1, 'text');
      expect([stored.stars, stored.text.unwrap(), stored.book.id]).toEqual([4, 'Fine', 1]);
    });

    test.each([
      { outcome: 'accepted', text: 'Thank you', stored: 'Thank you' },
      { outcome: 'refused', text: 'x', stored: 'Thanks' },
    ])('a patch that is $outcome leaves both sides of a one-to-one relation in place', async ({ text, stored }) => {
      await the.db.add('Reply', { id: 1, text: 'Thanks', review: 1 });
      const review = await the.db.load('Review', 1, 'reply');
      const into = review.reply;
      const patch = () => guarded(the, ['Default', 'credits']).fromPlain({ text }, the.classes.Reply, { into });
      if (text === stored) await offline(patch);
      else expect(await offline(() => issuesOf(patch))).toEqual(['text constraint']);
      expect([review.reply === into, into.review === review]).toEqual([true, true]);
      await the.db.save(review);
      expect((await the.db.load('Review', 1, 'reply')).reply.text).toBe(stored);
    });
  });

  test('an undecorated entity keeps what `hidden`, `serializedName` and `serializer` do to its toJSON', async () => {
    await the.db.add('Display', { id: 1, code: 'secret', book: 1, curator: 2 });
    const display = await the.db.load('Display', 1, 'book', 'curator');
    expect(await written(display)).toEqual({ id: 1, featured: BOOKS[0], curator: 'Eve' });
  });

  test('a patch that changes nothing leaves nothing to flush', async () => {
    const shelf = await the.db.load('Shelf', 1, 'books', 'books.author.books');
    const [into] = shelf.books;
    await offline(() => guarded(the).fromPlain({ title: 'One' }, the.classes.Book, { into }));
    expect([shelf.books.length, into.author.books.length]).toEqual([2, 2]);
    expect([shelf.books.isDirty(), into.author.books.isDirty()]).toEqual([false, false]);
    const unitOfWork = shelf.__helper.__em.getUnitOfWork();
    unitOfWork.computeChangeSets();
    expect(unitOfWork.getChangeSets().map(({ type }) => type)).toEqual([]);
  });
});
