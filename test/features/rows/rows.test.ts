import { Field, ReadOnly, t, Type, WriteOnly } from 'classwire';
import { Decimal } from 'decimal.js';
import { initSqlJs, PGlite } from '../../environments/databases';
import { issuesOf, onBothEngines } from '../../support/engines';

const exact = t.custom({ for: Decimal, wire: String, deserialize: (text) => new Decimal(text), serialize: String });

class Size {
  constructor(
    @Field() readonly width: number,
    @Field() readonly height: number,
  ) {}
}

class Product {
  constructor(
    @Field() readonly id: bigint,
    @Field() public price: number,
  ) {
    if (price < 0) throw new RangeError('a price cannot be negative');
  }

  @Field() inStock!: boolean;
  @Field() addedAt!: Date;
  @Type(() => t.json(Size)) size!: Size;
  @Field(() => String, { nullable: true }) note!: string | null;
  @WriteOnly() purchasePrice!: number;

  @ReadOnly() get label(): string {
    return `#${this.id}`;
  }
}

const SETUP = `
  CREATE TABLE product (
    id bigint, price numeric, in_stock boolean, added_at timestamptz, size jsonb, note text, purchase_price numeric,
    supplier_key text
  );
  INSERT INTO product VALUES
    (1, 12.50, true, '2024-06-20 12:30:00.25+02:00', '{"width":2,"height":3}', null, 7, 'secret'),
    (9007199254740993, 0.1, false, '2024-01-01 00:00:00+00', '{"width":1,"height":1}', '', 0, 'secret');`;

const LAMP = Object.assign(new Product(1n, 12.5), {
  inStock: true,
  addedAt: new Date('2024-06-20T10:30:00.250Z'),
  size: new Size(2, 3),
  note: null,
  purchasePrice: 7,
});

interface Driver {
  query(sql: string, values?: any[]): Promise<any[]>;
  close(): unknown;
}

async function openPostgres(): Promise<Driver> {
  const database = new PGlite();
  await database.exec(SETUP);
  return { query: async (sql, values) => (await database.query(sql, values)).rows, close: () => database.close() };
}

async function openSqlite(): Promise<Driver> {
  const database = new (await initSqlJs()).Database();
  database.exec(SETUP);
  async function query(sql: string, values?: any[]) {
    const statement = database.prepare(sql, values);
    const rows: unknown[] = [];
    while (statement.step()) rows.push(statement.getAsObject());
    statement.free();
    return rows;
  }
  return { query, close: () => database.close() };
}

const drivers = {} as Record<'PostgreSQL' | 'SQLite', Driver>;
beforeAll(async () => Object.assign(drivers, { PostgreSQL: await openPostgres(), SQLite: await openSqlite() }));
afterAll(() => Promise.all(Object.values(drivers).map((driver) => driver.close())));

onBothEngines((_serializer, make) => {
  const hydrator = make({ naming: 'snake_case', coerce: true });

  describe.each(['PostgreSQL', 'SQLite'] as const)('rows of %s', (name) => {
    const query = (sql: string, values?: unknown[]) => drivers[name].query(sql, values);
    const first = async (columns: string) => (await query(`SELECT ${columns} FROM product WHERE id = 1`))[0];

    test('become instances under coerce, and are left as they were', async () => {
      const row = await first('*');
      expect(hydrator.fromPlain(row, Product)).toStrictEqual(LAMP);
      expect(row).toEqual(await first('*'));
    });

    test('are issues without coerce, at the names of their columns', async () => {
      const row = await first('*');
      const expected = name === 'SQLite' ? ['in_stock type'] : ['price type', 'size type', 'purchase_price type'];
      expect(issuesOf(() => hydrator.fromPlain(row, Product, { coerce: false }))).toEqual(expected);
    });

    test('keep an empty string apart from null', async () => {
      const rows = await query('SELECT note FROM product ORDER BY id');
      expect(hydrator.fromPlain(rows, [Product], { partial: true })).toEqual([{ note: null }, { note: '' }]);
    });

    test('with a null from an outer join are an issue', async () => {
      const rows = await query('SELECT b.price FROM product a LEFT JOIN product b ON b.id > a.id ORDER BY a.id');
      expect(issuesOf(() => hydrator.fromPlain(rows, [Product], { partial: true }))).toEqual(['1.price null']);
    });

    test('with some columns need partial', async () => {
      const row = await first('price, in_stock');
      expect(issuesOf(() => hydrator.fromPlain(row, Product))).toContain('id required');
      expect(hydrator.fromPlain(row, Product, { partial: true })).toStrictEqual({ price: 12.5, inStock: true });
    });

    test('refresh an instance, unless its constructor refuses', async () => {
      const product = hydrator.fromPlain(await first('*'), Product);
      const bad = await first("-price AS price, 'sale' AS note");
      expect(issuesOf(() => hydrator.fromPlain(bad, Product, { into: product }))).toEqual(['rejected']);
      expect(product).toStrictEqual(LAMP);
      hydrator.fromPlain(await first("price * 2 AS price, 'new' AS note"), Product, { into: product });
      expect(product).toEqual({ ...LAMP, price: 25, note: 'new' });
    });

    test('are written as a type, by property name, with its getters and without its secrets', async () => {
      const row = await first('*, in_stock AS "inStock", added_at AS "addedAt", purchase_price AS "purchasePrice"');
      expect(hydrator.toPlain([row], { type: [Product] })).toEqual([
        {
          id: '1',
          price: 12.5,
          in_stock: true,
          added_at: '2024-06-20T10:30:00.250Z',
          size: '{"width":2,"height":3}',
          note: null,
          label: '#1',
        },
      ]);
    });

    test('hold a timestamp that the database prints as text', async () => {
      const { at } = await first('CAST(added_at AS text) AS at');
      expect(hydrator.fromPlain(at, Date)).toEqual(LAMP.addedAt);
    });

    test('hold a bigint exactly, or it is an issue', async () => {
      const [{ id, text }] = await query('SELECT id, CAST(id AS text) AS text FROM product WHERE id > 1');
      expect(hydrator.fromPlain(text, BigInt)).toBe(9007199254740993n);
      expect(issuesOf(() => hydrator.fromPlain(id, t.int))).toHaveLength(1);
      if (name === 'PostgreSQL') expect(hydrator.fromPlain(id, BigInt)).toBe(9007199254740993n);
      else expect(() => hydrator.fromPlain(id, BigInt)).toThrow('a number that has lost digits');
    });

    test('take the plain data of an instance, and give the instance back', async () => {
      const { label, ...columns } = hydrator.toPlain(LAMP) as object & { label: string };
      const places = Object.keys(columns).map((_, index) => `$${index + 1}`);
      const insert = `INSERT INTO product (${Object.keys(columns)}, purchase_price) VALUES (${places}, 7) RETURNING *`;
      await query('BEGIN');
      const [row] = await query(insert, Object.values(columns)).finally(() => query('ROLLBACK'));
      expect(hydrator.fromPlain(row, Product)).toStrictEqual(LAMP);
    });
  });

  test("PostgreSQL's numeric is exact in a Decimal, and an issue in a number that cannot hold it", async () => {
    const [{ sum, count }] = await drivers.PostgreSQL.query(
      'SELECT sum(price) + 12345678901234567890 AS sum, count(*) FROM product',
    );
    expect(hydrator.fromPlain(sum, exact).toFixed()).toBe('12345678901234567902.6');
    expect(issuesOf(() => hydrator.fromPlain(sum, Number))).toHaveLength(1);
    expect(hydrator.fromPlain(count, t.int)).toBe(2);
  });

  test("PostgreSQL's arrays, bytea, date and json_agg hydrate", async () => {
    class Report {
      @Type(() => t.set(BigInt)) ids!: Set<bigint>;
      @Field() digest!: Uint8Array;
      @Type(() => t.date('date')) day!: Date;
      @Type(() => [Product]) products!: Product[];
    }
    const [row] = await drivers.PostgreSQL.query(
      `SELECT array_agg(id) AS ids, '\\x0102'::bytea AS digest, '2024-06-20'::date AS day, json_agg(product) AS products
       FROM product WHERE id = 1`,
    );
    expect(hydrator.fromPlain(row, Report)).toEqual({
      ids: new Set([1n]),
      digest: Uint8Array.of(1, 2),
      day: new Date('2024-06-20T00:00Z'),
      products: [LAMP],
    });
  });

  test("SQLite's own times are UTC, and a damaged JSON column is an issue at its path", async () => {
    const [row] = await drivers.SQLite.query(
      `SELECT datetime(1718879400, 'unixepoch') AS added_at, strftime('%s', '2024-06-20 10:30') AS unix, '{"w' AS size`,
    );
    const time = new Date('2024-06-20T10:30Z');
    expect([hydrator.fromPlain(row.added_at, Date), hydrator.fromPlain(row.unix, t.date('unix'))]).toEqual([
      time,
      time,
    ]);
    expect(issuesOf(() => hydrator.fromPlain(row, Product, { partial: true }))).toEqual(['size syntax']);
  });
});
