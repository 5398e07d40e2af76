// Sequelize: the shared suite, and its models, which keep their columns in `dataValues`.
import { Field } from 'classwire';
import { issuesOf } from '../../support/engines';
import { describeOrm } from './suite';
import { ADA, BOOKS } from './suite/library';
import { guarded, REFUSED } from './suite/patching';

// Its attributes must be `declare`d, which compiles the same under both settings of `useDefineForClassFields`.
const versions = { 'Sequelize 6': 'orms' } as const;

describeOrm({ adapter: 'sequelize', versions, loads: 'instances', classFields: [true] }, (the) => {
  const { api, written } = the;

  test('a column that was not selected is absent', async () => {
    const ada = await the.classes.Author.findByPk(1, { attributes: ['id', 'name', 'token'] });
    expect(await written(ada)).toEqual({ id: ADA.id, name: ADA.name });
  });

  test("under @ExclusionPolicy('none') a getter gives its column, and an excluded association stays hidden", async () => {
    await the.db.add('OpenLoan', { id: 1, code: 'ab', book: 1, borrower: 2 });
    const loan = await the.db.load('OpenLoan', 1, 'book', 'borrower');
    expect(await written(loan)).toEqual({ id: 1, code: 'AB', bookId: 1, borrowerId: 2, book: BOOKS[0] });
  });

  test('a value that the query computes is written where a field declares it', async () => {
    class Counted {
      @Field() id!: number;
      @Field() letters!: number;
    }
    const { Author } = the.classes;
    const ada = await Author.findByPk(1, { attributes: ['id', [Author.sequelize.literal('length(name)'), 'letters']] });
    expect(await written(ada, { type: Counted })).toEqual({ id: 1, letters: 3 });
  });

  test('a raw row is written as its model, through the getters of its attributes', async () => {
    await the.db.add('OpenLoan', { id: 1, code: 'ab' });
    const { Author, OpenLoan } = the.classes;
    class Coded extends OpenLoan {}
    Field(() => String)(Coded.prototype, 'code');
    const rowOf = (model) => model.findByPk(1, { raw: true });
    expect(await written(await rowOf(Author), { type: Author })).toEqual(ADA);
    expect((await written(await rowOf(OpenLoan), { type: Coded })).code).toBe('AB');
  });

  test('a patch marks only the columns that it changes', async () => {
    const into = await the.db.load('Author', 1);
    api.deserialize('{"name":"Augusta","country":"UK"}', the.classes.Author, { into });
    expect(into.changed()).toEqual(['name']);
  });

  test.each(REFUSED)('a patch that $by refuses marks no column', async ({ patch, issue }) => {
    const into = await the.db.load('Book', 1);
    expect(issuesOf(() => guarded(the).fromPlain(patch, the.classes.Book, { into }))).toEqual([issue]);
    expect(into.changed()).toBe(false);
  });
});
