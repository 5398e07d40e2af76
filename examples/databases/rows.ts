// One class over the rows of PostgreSQL and of SQLite, whose drivers give the same columns as different kinds.
import { Field, Serializer, t, Type, WriteOnly } from 'classwire';
import { initSqlJs, PGlite } from '../../test/environments/databases';

class Product {
  @Field() id!: bigint;
  @Field() name!: string;
  @Field() price!: number;
  @Field() inStock!: boolean;
  @Field() addedAt!: Date;
  @Type(() => t.json([String])) tags!: string[];
  @WriteOnly() purchasePrice!: number;
}

const database = new Serializer({ naming: 'snake_case', coerce: true });

const SETUP = `
  CREATE TABLE product (
    id bigint, name text, price numeric, in_stock boolean, added_at timestamptz, tags jsonb, purchase_price numeric
  );
  INSERT INTO product VALUES (9007199254740993, 'Lamp', 12.50, true, '2024-06-20 10:30:00+00', '["home"]', 7.25);`;

function show(title: string, row: unknown): void {
  console.log(`\n${title} gives`);
  console.dir(row, { breakLength: Infinity });
  console.dir(database.fromPlain(row, Product), { breakLength: Infinity });
}

export async function showRows(): Promise<void> {
  const postgres = new PGlite();
  await postgres.exec(SETUP);
  show('PostgreSQL', (await postgres.query('SELECT * FROM product')).rows[0]);
  await postgres.close();

  const sqlite = new (await initSqlJs()).Database();
  sqlite.exec(SETUP);
  // As a number, this id would lose its last digit, and classwire would refuse it.
  const select = sqlite.prepare(
    'SELECT CAST(id AS text) AS id, name, price, in_stock, added_at, tags, purchase_price FROM product',
  );
  select.step();
  show('SQLite', select.getAsObject());
  sqlite.close();
}
