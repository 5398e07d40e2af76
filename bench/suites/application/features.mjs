// The features that the workloads leave out, each beside the native call on the same data.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSources, cache } from '../../lib/build.mjs';
import { email, instant, price, word } from '../core/workloads/values.mjs';
import { useCrowd } from './workloads.mjs';

function loadClasses() {
  buildSources('application/features', { 'classes.ts': readFileSync(new URL('classes.ts', import.meta.url), 'utf8') });
  useCrowd();
  return createRequire(join(cache, 'index.js'))('./application/features/classes.js');
}

/** A row, as a database driver gives it. */
const randomRow = (random) => ({
  id: random.int(1, 1_000_000),
  first: word(random),
  last: word(random),
  email: email(random),
  active: random.chance(0.8),
  balance: price(random),
  createdAt: new Date(instant(random)),
  tags: random.list(0, 4, () => word(random)),
});

const randomPages = (random) => random.list(8, 8, () => random.list(100, 100, () => randomRow(random)));
const received = (data) => Buffer.from(JSON.stringify(data)).toString();
const instancesOf = (cls) => (rows) => rows.map((row) => Object.assign(new cls(), row));

/** @param setUp Gives the value to write for a page of rows, the data that is expected for it, and the call. */
const writing = (name, target, setUp) => ({
  name,
  target,
  baseline: 'JSON.stringify',
  prepare(random) {
    const { given, expected, run } = setUp(loadClasses());
    const pages = randomPages(random);
    const [inputs, plain] = [pages.map(given), JSON.parse(received(pages.map(expected)))];
    inputs.forEach((input, index) => strictEqual(run(input), JSON.stringify(plain[index])));
    return { ours: { run, inputs }, theirs: { run: JSON.stringify, inputs: plain } };
  },
});

/** @param setUp Gives the call, and the values that are expected for a row. */
const reading = (name, setUp) => ({
  name,
  target: 1.6,
  baseline: 'JSON.parse',
  prepare(random) {
    const { run, cls } = setUp(loadClasses());
    const pages = randomPages(random);
    const inputs = pages.map(received);
    const expected = (row) => Object.assign(Object.create(cls.prototype), row);
    inputs.forEach((text, index) => deepStrictEqual(run(text), pages[index].map(expected)));
    return { ours: { run, inputs }, theirs: { run: JSON.parse, inputs } };
  },
});

/** @param setUp Gives the object to send for a row, the call, and the check of its result. */
const readingOne = (name, setUp) => ({
  name,
  target: 6,
  baseline: 'JSON.parse',
  prepare(random) {
    const { sent, run, check } = setUp(loadClasses(), randomRow(random));
    const rows = random.list(64, 64, () => randomRow(random));
    const inputs = rows.map(sent).map(received);
    inputs.forEach((text, index) => check(run(text), rows[index]));
    return { ours: { run, inputs }, theirs: { run: JSON.parse, inputs } };
  },
});

const NAMES = {
  en: ['garden', 'chair', 'wooden', 'lamp'],
  de: ['Gartenstuhl', 'Tür', 'groß', 'Lampe'],
  ru: ['садовый', 'стул', 'лампа', 'стол'],
  el: ['καρέκλα', 'κήπου', 'λάμπα', 'τραπέζι'],
  ar: ['كرسي', 'حديقة', 'مصباح', 'طاولة'],
  hi: ['कुर्सी', 'बगीचा', 'दीपक', 'मेज़'],
  ja: ['庭の', '椅子', 'ランプ', '木製'],
  ko: ['정원', '의자', '램프', '나무'],
};

/** Records of short texts in many scripts. */
const writingNames = (name, baseline, native, call) => ({
  name,
  baseline,
  prepare(random) {
    const { serializer, Product } = loadClasses();
    const text = (words) => random.list(1, 3, () => random.pick(words)).join(' ');
    const product = (id) => ({
      id,
      names: Object.fromEntries(Object.entries(NAMES).map(([key, words]) => [key, text(words)])),
    });
    const plain = JSON.parse(received(random.list(8, 8, () => random.list(100, 100, product))));
    const [inputs, run] = [plain.map(instancesOf(Product)), (products) => serializer[call](products)];
    inputs.forEach((input, index) => deepStrictEqual(Buffer.from(run(input)), Buffer.from(native(plain[index]))));
    return { ours: { run, inputs }, theirs: { run: native, inputs: plain } };
  },
});

export const featureJobs = [
  writing('Write 100 objects in { data, total }', 0.9, ({ serializer, User }) => ({
    given: (rows) => ({ data: instancesOf(User)(rows), total: rows.length }),
    expected: (rows) => ({ data: rows, total: rows.length }),
    run: (page) => serializer.serialize(page),
  })),
  writing('Write them through a migration', 1.0, ({ serializer, MigratedUser }) => ({
    given: (rows) => ({ data: instancesOf(MigratedUser)(rows), total: rows.length }),
    expected: (rows) => ({
      data: rows.map(({ id, first, last, ...rest }) => ({ id, name: `${first} ${last}`, ...rest })),
      total: rows.length,
    }),
    run: (page) => serializer.serialize(page, { version: '1.0' }),
  })),
  writing('Write rows as a class with a getter', 1.3, ({ serializer, NamedUser }) => ({
    given: (rows) => rows,
    expected: (rows) => rows.map((row) => ({ ...row, name: `${row.first} ${row.last}` })),
    run: (rows) => serializer.serialize(rows, { type: [NamedUser] }),
  })),
  writing('Write with a @PostSerialize hook', 2.0, ({ serializer, LinkedUser }) => ({
    given: instancesOf(LinkedUser),
    expected: (rows) => rows.map((row) => ({ ...row, link: `/users/${row.id}` })),
    run: (users) => serializer.serialize(users),
  })),
  writingNames('Write records in many scripts', 'JSON.stringify', JSON.stringify, 'serialize'),
  writingNames(
    'Write them as bytes',
    'that, then Buffer.from',
    (data) => Buffer.from(JSON.stringify(data)),
    'serializeToBytes',
  ),

  reading('Read with create', ({ serializer, CreatedUser }) => ({
    cls: CreatedUser,
    run: (text) => serializer.deserialize(text, [CreatedUser]),
  })),
  reading('Read with partial', ({ serializer, User }) => ({
    cls: Object,
    run: (text) => serializer.deserialize(text, [User], { partial: true }),
  })),
  reading("Read with unknownKeys: 'reject'", ({ serializer, User }) => ({
    cls: User,
    run: (text) => serializer.deserialize(text, [User], { unknownKeys: 'reject' }),
  })),

  readingOne('tryDeserialize of a bad object', ({ serializer, User }) => ({
    sent: (row) => ({ ...row, balance: String(row.balance) }),
    run: (text) => serializer.tryDeserialize(text, User),
    check: ({ error }) => strictEqual(error.message, '$.balance: expected a number, got a string'),
  })),
  readingOne('Read into an object', ({ serializer, User }, stored) => {
    const [into] = instancesOf(User)([stored]);
    return {
      sent: (row) => row,
      run: (text) => serializer.deserialize(text, User, { into }),
      check: (user, row) => deepStrictEqual([user === into, { ...user }], [true, row]),
    };
  }),
];
