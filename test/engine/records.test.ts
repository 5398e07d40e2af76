// Records are encoded entry by entry, and printed from a copy.
import { Exclude, Field, t } from 'classwire';
import { errorOf, onBothEngines } from '../support/engines';
import { sameBytesFor } from './same-bytes';

@Exclude({ serialize: (item: Item) => item.id < 0 })
class Item {
  constructor(@Field() readonly id: number) {}
}

onBothEngines((serializer) => {
  const expectSameBytes = sameBytesFor(serializer);

  test.each([
    [t.record(String), {}],
    [t.record(String), { ru: 'стул', 2: 'two', gone: undefined, 'a"b': '\n', none: null }],
    [t.record(String), JSON.parse('{"__proto__":"kept"}')],
    [t.record(Item), { hidden: new Item(-1), shown: new Item(1), last: new Item(-2) }],
    [t.record(t.record([Number])), { a: { b: [1] }, c: {} }],
  ])('the bytes of a record are those of its text (%#)', (type, record) => {
    expectSameBytes(record, { type });
  });

  test.each(['serialize', 'serializeToBytes', 'toPlain'] as const)('%s names the entry that is at fault', (call) => {
    const failing = Object.defineProperty({ a: '' }, 'b', { enumerable: true, get: () => JSON.parse('{') });
    for (const record of [{ a: '', b: new Item(1) }, failing]) {
      for (const indent of [0, 1]) {
        expect(errorOf(() => serializer[call](record, { type: t.record(String), indent })).path).toEqual(['b']);
      }
    }
  });
});
