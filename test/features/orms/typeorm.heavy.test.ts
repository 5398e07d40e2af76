// TypeORM: the shared suite, and its lazy relations, whose getters send a query.
import { Field } from 'classwire';
import { classTransformer } from 'classwire/class-transformer';
import { validatorOf } from '../../support/ajv';
import { issuesOf } from '../../support/engines';
import { describeOrm } from './suite';
import { BOOKS } from './suite/library';
import { guarded } from './suite/patching';
import { readingChildren } from './suite/reading';

const versions = { 'TypeORM 0.3': 'orms-previous', 'TypeORM 1': 'orms' } as const;

describeOrm({ adapter: 'typeorm', versions, loads: 'instances', lacksToJSON: true }, (the) => {
  const { api, make, offline, written } = the;

  readingChildren(the);

  describe('a lazy relation', () => {
    const SAGA = { id: 1, name: 'Saga' };
    const CREDITS = { groups: ['Default', 'credits'] };

    beforeEach(async () => {
      await the.db.add('Series', SAGA);
      await the.db.add('Series', { id: 2, name: 'Planned' });
      await the.db.add('Volume', { id: 1, cost: 7, series: 1 });
      await the.db.add('Volume', { id: 2, cost: 7 });
    });

    test('that is joined is its list or its entity, in the view', async () => {
      const series = await the.db.load('Series', 1, 'volumes');
      expect(await written(series)).toEqual({ ...SAGA, volumes: [{ id: 1 }] });
      expect(await written(await the.db.load('Volume', 1, 'series'), CREDITS)).toEqual({ id: 1, series: SAGA });
      expect(validatorOf(api.jsonSchema(the.classes.Series))(await written(series))).toBe(true);
    });

    test('that is joined and has no row is an empty list or null', async () => {
      expect((await written(await the.db.load('Series', 2, 'volumes'))).volumes).toEqual([]);
      expect(await written(await the.db.load('Volume', 2, 'series'), CREDITS)).toEqual({ id: 2, series: null });
    });

    test('that is not loaded is absent', async () => {
      expect(await written(await the.db.load('Series', 1))).toEqual(SAGA);
      expect(await written(await the.db.load('Volume', 1), CREDITS)).toEqual({ id: 1 });
      expect(await written(Object.assign(new the.classes.Series(), SAGA))).toEqual(SAGA);
    });

    test('is absent while it loads, and written once it has been awaited', async () => {
      const series = await the.db.load('Series', 1);
      const loading = series.volumes;
      try {
        expect(api.toPlain(series)).toEqual(SAGA);
      } finally {
        await loading;
      }
      expect(await written(series)).toEqual({ ...SAGA, volumes: [{ id: 1 }] });
    });

    test('is treated the same under the type of a DTO', async () => {
      class VolumeCard {
        @Field() id!: number;
      }
      class SeriesCard {
        @Field(() => [VolumeCard], { optional: true }) volumes?: VolumeCard[];
      }
      const options = { type: SeriesCard };
      expect(await written(await the.db.load('Series', 1, 'volumes'), options)).toEqual({ volumes: [{ id: 1 }] });
      expect(await written(await the.db.load('Series', 1), options)).toEqual({});
    });

    test('is known to a serializer that saw the class before the ORM started', async () => {
      const { classes, start } = await the.unstarted();
      expect(api.toPlain(Object.assign(new classes.Series(), SAGA))).toEqual(SAGA);
      const db = await start();
      try {
        await db.add('Series', SAGA);
        const [unloaded, joined] = [await db.load('Series', 1), await db.load('Series', 1, 'volumes')];
        expect(await offline(() => api.toPlain([unloaded, joined]))).toEqual([SAGA, { ...SAGA, volumes: [] }]);
      } finally {
        await db.close();
      }
    });

    test.each([
      { policy: "@ExclusionPolicy('none')", model: 'OpenLoan', plugins: [] },
      { policy: 'class-transformer', model: 'LegacyLoan', plugins: [classTransformer()] },
    ])('under $policy has its own name, or stays hidden, and its store never goes out', async ({ model, plugins }) => {
      const serializer = make({ plugins });
      await the.db.add(model, { id: 1, book: 1, borrower: 2 });
      const joined = await the.db.load(model, 1, 'book', 'borrower');
      expect(await written(joined, {}, serializer)).toEqual({ id: 1, book: BOOKS[0] });

      const awaited = await the.db.load(model, 1);
      expect(await written(awaited, {}, serializer)).toEqual({ id: 1 });
      await Promise.all([awaited.book, awaited.borrower]);
      expect(await written(awaited, {}, serializer)).toEqual({ id: 1, book: BOOKS[0] });
    });

    test('is not loaded when its entity is read', async () => {
      const series: any = await offline(() => guarded(the).deserialize('{"name":"New"}', the.classes.Series));
      series.id = 3;
      await the.db.save(series);
      expect((await the.db.load('Series', 3)).name).toBe('New');
    });

    test('is not loaded by a patch, accepted or refused, and keeps its rows', async () => {
      const into = await the.db.load('Series', 1);
      const patch = (name) => () => guarded(the).fromPlain({ name }, the.classes.Series, { into });
      expect(await offline(() => issuesOf(patch('x')))).toEqual(['name constraint']);
      await offline(patch('Epic'));
      expect(Object.keys(into)).toEqual(['id', 'name']);
      await the.db.save(into);
      const stored = await the.db.load('Series', 1);
      expect([stored.name, (await stored.volumes).length]).toEqual(['Epic', 1]);
    });
  });
});
