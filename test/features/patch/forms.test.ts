import { Field, PostDeserialize, t } from 'classwire';
import { issuesOf, onBothEngines } from '../../support/engines';

class Account {
  readonly #number: string;

  constructor(@Field({ property: 'number' }) number: string) {
    this.#number = number;
  }

  get number(): string {
    return this.#number;
  }

  @Field() balance: number = 0;
  @Field() isOpen: boolean = true;
  @Field(() => t.map(String, Number), { merge: true }) limits = new Map([['day', 1]]);
  @Field(() => t.record(String), { merge: true }) labels: Record<string, string> = { en: 'Savings' };

  @PostDeserialize() check(): void {
    if (!this.isOpen && this.balance !== 0) throw new Error('a closed account must be empty');
  }
}

onBothEngines((serializer) => {
  const patch = (into: Account, data: object) => serializer.fromPlain(data, Account, { into, coerce: true });

  test('a merged map or record keeps the entries that a row does not have', () => {
    const account = patch(new Account('A1'), { limits: { week: '5' }, labels: { de: 'Sparen' } });
    expect(serializer.toPlain(account)).toMatchObject({
      limits: { day: 1, week: 5 },
      labels: { en: 'Savings', de: 'Sparen' },
    });
  });

  test('a row may repeat a value that has no setter, but not change it', () => {
    expect(patch(new Account('A1'), { number: 'A1', balance: '2.50' }).balance).toBe(2.5);
    expect(issuesOf(() => patch(new Account('A1'), { number: 'B2' }))).toEqual(['number value']);
  });

  test('a hook that refuses the result has the target put back', () => {
    const account = new Account('A1');
    expect(issuesOf(() => patch(account, { balance: '3', isOpen: 0, limits: { day: 9 } }))).toEqual(['rejected']);
    expect(account).toStrictEqual(new Account('A1'));
  });

  test('the "on" of a checkbox without a value is true', () => {
    const closed = Object.assign(new Account('A1'), { isOpen: false });
    expect(patch(closed, { isOpen: 'on' }).isOpen).toBe(true);
  });
});
