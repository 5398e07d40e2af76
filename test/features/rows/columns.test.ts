// What a getter can see of a row, whichever way the row is made to look like an instance.
import { Field, PreSerialize, t } from 'classwire';
import { onBothEngines } from '../../support/engines';

const MARK = Symbol('mark');

class User {
  @Field() name!: string;
  @Field(() => t.unknown) get seen(): unknown {
    const self = this as any;
    return {
      copy: { ...self },
      hash: self.hash,
      mark: self[MARK],
      has: 'hash' in self,
      isUser: self.constructor === User,
    };
  }
}

const ROWS = {
  'a plain row': () => ({ name: 'Ada', hash: 'x' }),
  'a row whose keys have another order': () => ({ hash: 'x', name: 'Ada' }),
  'a row with a column that is not enumerable': () => Object.defineProperty({ name: 'Ada' }, 'hash', { value: 'x' }),
  'a row that inherits a column': () => Object.assign(Object.create({ hash: 'x' }), { name: 'Ada' }),
  'a frozen row': () => Object.freeze({ name: 'Ada', hash: 'x' }),
};

onBothEngines((serializer) => {
  test.each(Object.entries(ROWS))('of %s, a getter reads every column, but copies only the declared ones', (_, row) => {
    const expected = { name: 'Ada', seen: { copy: { name: 'Ada' }, hash: 'x', has: true, isUser: true } };
    expect(serializer.toPlain(row(), { type: User })).toEqual(expected);
    const bytes = serializer.serializeToBytes([row(), row()], { type: [User] });
    expect(JSON.parse(`${Buffer.from(bytes)}`)).toEqual([expected, expected]);
  });

  test('a getter reads a column under a symbol', () => {
    expect(serializer.toPlain({ name: 'Ada', [MARK]: 1 }, { type: User }).seen.mark).toBe(1);
  });

  test('what a hook sets is seen by the getters, and does not reach the row', () => {
    class Renamed extends User {
      @PreSerialize() rename() {
        Object.assign(this, { name: 'Eve', hash: 'y' });
      }
    }
    const row = { name: 'Ada', hash: 'x' };
    expect(serializer.toPlain(row, { type: Renamed })).toMatchObject({ name: 'Eve', seen: { hash: 'y' } });
    expect(row).toEqual({ name: 'Ada', hash: 'x' });
  });
});
