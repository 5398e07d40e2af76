// `into` changes a loaded entity and nothing else, whether the patch is accepted or refused. Every patch here is also
// checked to send no query.
import { classValidator } from 'classwire/class-validator';
import { issuesOf } from '../../../support/engines';
import type { Context } from '.';
import { ADA, ADA_HIDDEN, BOOKS, COST } from './library';

const pick = (entity, like: object) => Object.fromEntries(Object.keys(like).map((name) => [name, entity[name]]));

function refuseUntitled(entity) {
  if (entity.title === 'Untitled') throw new Error('a book needs a title');
}

/** One patch for each step that can refuse: the check of types, the draft, and the target after it has changed. */
export const REFUSED = [
  { by: 'a type', patch: { cost: 9, title: 5 }, issue: 'title type' },
  { by: 'a constraint', patch: { cost: 9, title: 'x' }, issue: 'title constraint' },
  { by: 'a hook', patch: { cost: 9, title: 'Untitled' }, issue: 'rejected' },
];

/** A serializer that refuses each of `REFUSED`. */
export const guarded = (the: Context, groups = ['Default', 'admin']) =>
  the.make({ groups, plugins: [classValidator()], hooks: { postDeserialize: refuseUntitled } });

export function patching(the: Context) {
  const { api, as, offline, written } = the;
  const stored = async (model: string, like: object) => pick(await the.db.load(model, 1), like);
  const FIRST = { ...BOOKS[0], cost: COST };

  describe('patching', () => {
    test('the sent fields change and are saved, and protected columns stay', async () => {
      const ada = await the.db.load('Author', 1);
      const patch = { id: 9, name: 'Augusta', password: 'new', email: 'forged', token: 'forged', notes: 'forged' };
      const result = await offline(() => api.deserialize(JSON.stringify(patch), the.classes.Author, { into: ada }));
      expect(result === ada).toBe(true);
      const expected = { ...ADA, ...ADA_HIDDEN, name: 'Augusta', password: 'new' };
      expect(pick(ada, expected)).toEqual(expected);
      await the.db.save(ada);
      expect(await stored('Author', expected)).toEqual(expected);
    });

    test('a version and groups apply', async () => {
      const ada = await the.db.load('Author', 1);
      const patch = { fullName: 'Augusta', country: 'IT', email: 'new@example.com' };
      const view = { version: '1', groups: ['Default', 'admin'] };
      await offline(() => api.fromPlain(patch, the.classes.Author, { into: ada, ...view }));
      await the.db.save(ada);
      const expected = { name: 'Augusta', country: 'UK', email: 'new@example.com' };
      expect(await stored('Author', expected)).toEqual(expected);
    });

    test.each([
      { state: 'loaded', relations: ['books'], shown: { books: BOOKS } },
      { state: 'not loaded', relations: [], shown: {} },
    ])('a relation that is $state stays so, and keeps its rows', async ({ relations, shown }) => {
      const { Author } = the.classes;
      const ada = await the.db.load('Author', 1, ...relations);
      await offline(() => guarded(the).fromPlain({ name: 'Augusta' }, Author, { into: ada }));
      expect(await written(ada, as(Author))).toEqual({ ...ADA, name: 'Augusta', ...shown });
      await the.db.save(ada);
      const { books } = await the.db.load('Author', 1, 'books');
      expect([...books].map(({ id }) => id)).toEqual([1, 2]);
    });

    if (the.orm.loads !== 'rows') {
      describe('a JSON column with `merge`', () => {
        const STORED = { theme: 'dark', language: 'fr', quota: 9 };
        const SENT = { theme: 'blue', quota: 99 };
        const patch = (input: object, into: object) => () => api.fromPlain(input, the.classes.Profile, { into });
        beforeEach(() => the.db.add('Profile', { id: 1, loaded: STORED, skipped: STORED }));

        test('is saved with the keys that were not sent, and the protected ones', async () => {
          const into = await the.db.load('Profile', 1);
          await offline(patch({ loaded: SENT }, into));
          await the.db.save(into);
          expect((await the.db.load('Profile', 1)).loaded).toEqual({ ...STORED, theme: 'blue' });
        });

        // An entity of TypeORM has no record of what its query selected.
        if (the.orm.adapter === 'typeorm') return;
        test('is refused if the query left it out', async () => {
          expect(issuesOf(patch({ skipped: SENT }, await the.db.load('Profile', 1)))).toEqual(['skipped rejected']);
        });
      });
    }

    describe.each([
      { parent: 'out of view', groups: ['Default', 'admin'] },
      { parent: 'in view', groups: ['Default', 'admin', 'credits'] },
    ])('a child whose parent is $parent', ({ groups }) => {
      /** Patches Ada's first book, and checks that she has the same two books afterwards, also once all is saved. */
      async function patchFirstBook(expected: object, act: (patch: (input: object) => unknown) => void) {
        const ada = await the.db.load('Author', 1, 'books');
        const before = [...ada.books];
        const [into] = before;
        await offline(() => act((input) => guarded(the, groups).fromPlain(input, the.classes.Book, { into })));
        expect([...ada.books].map((book) => before.indexOf(book))).toEqual([0, 1]);
        expect(pick(into, expected)).toEqual(expected);

        await the.db.save(into);
        await the.db.save(ada);
        expect(await the.db.countBooks()).toBe(2);
        const reloaded = await the.db.load('Book', 1, 'author');
        expect(pick(reloaded, expected)).toEqual(expected);
        expect(reloaded.author.id).toBe(ADA.id);
      }

      test('an accepted patch is saved, and leaves no draft in the parent', () =>
        patchFirstBook({ ...FIRST, title: 'First' }, (patch) => patch({ title: 'First' })));

      test.each(REFUSED)('a patch that $by refuses changes nothing, and leaves no draft', ({ patch: input, issue }) =>
        patchFirstBook(FIRST, (patch) => expect(issuesOf(() => patch(input))).toEqual([issue])),
      );
    });
  });
}
