import { Field, t, Transform, Type, WriteOnly } from 'classwire';
import { errorOf, onBothEngines } from '../../support/engines';

onBothEngines((serializer) => {
  describe("a driver's text, under coerce, reaches the user's code as the declared type:", () => {
    it('in a getter, whether its fields are in view or not', () => {
      class Product {
        @WriteOnly() id!: bigint;
        @Field(() => Number, { nullable: true }) price!: number | null;
        @WriteOnly() inStock!: boolean;
        @WriteOnly() @Type(() => [Number]) fees!: number[];
        @WriteOnly() @Type(() => t.enum([1, 2])) tier!: 1 | 2;
        @WriteOnly() addedAt!: Date;
        @WriteOnly() page!: URL;
        @Type(() => t.unknown) get summary() {
          const { id, price, inStock, fees, tier, addedAt, page } = this;
          return [id + 1n, price! + fees[0], inStock ? 'yes' : 'no', tier + 1, addedAt.getUTCFullYear(), page.host];
        }
      }
      const row = {
        id: '7',
        price: '2.50',
        inStock: '0',
        fees: ['5'],
        tier: '2',
        addedAt: '2024-06-20 10:30:00',
        page: 'https://example.com/7',
      };
      expect(serializer.toPlain(row, { type: Product, coerce: true })).toEqual({
        price: 2.5,
        summary: ['8', 7.5, 'no', 3, 2024, 'example.com'],
      });
    });

    it('in a transform', () => {
      class Product {
        @Transform({ serialize: (price: number) => price + 1 }) price!: number;
      }
      expect(serializer.serialize({ price: '12.50' }, { type: Product, coerce: true })).toBe('{"price":13.5}');
    });
  });

  describe('where a row has a key for a getter without a setter, the getter', () => {
    class PublicUser {
      first!: string;
      last!: string;
      @Field() get name(): string {
        return `${this.first} ${this.last[0]}.`;
      }
    }
    const write = (row: object, type: any) => serializer.toPlain(row, { type });

    it('computes the value, from a row or from another class', () => {
      class Entity {
        first = 'Ada';
        last = 'Lovelace';
        get name() {
          return 'Ada Lovelace';
        }
      }
      expect(write({ first: 'Ada', last: 'Lovelace', name: 'Ada Lovelace' }, PublicUser)).toEqual({ name: 'Ada L.' });
      expect(write(new Entity(), PublicUser)).toEqual({ name: 'Ada L.' });
    });

    it('fails rather than show the key, if it cannot mask it', () => {
      const row = { first: 'Ada', last: null, name: 'Ada Lovelace' };
      expect(errorOf(() => write(row, PublicUser)).path).toEqual(['name']);
    });

    it('masks with a constant, or with what it keeps under an underscore', () => {
      class Card {
        private _number = '';
        @Field() get number(): string {
          return this._number.slice(-4);
        }
        @Field() get pin(): string {
          return '****';
        }
      }
      expect(write({ number: '4242424242421234', pin: '9876' }, Card)).toEqual({ number: '1234', pin: '****' });
    });

    it('gives way if the row has nothing that it reads', () => {
      class Order {
        #id = 0;
        net!: number;
        tax!: number;
        @Field() get id(): number {
          return this.#id;
        }
        @Field() get total(): number {
          return this.net + this.tax;
        }
        @Field() get label(): string {
          return `${this.id}: ${this.total}`;
        }
      }
      expect(write({ id: 7, total: 12, label: 'stale' }, Order)).toEqual({ id: 7, total: 12, label: '7: 12' });
    });
  });
});
