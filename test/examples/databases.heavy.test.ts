import { runExample } from './run-example';

test('the databases example gets one product from both databases, and writes a patched entity', () => {
  const { status, stdout, stderr } = runExample('databases');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const product =
    "Product { id: 9007199254740993n, name: 'Lamp', price: 12.5, inStock: true, " +
    "addedAt: 2024-06-20T10:30:00.000Z, tags: [ 'home' ], purchasePrice: 7.25 }";
  expect(stdout.split('\n').filter((line) => line.startsWith('Product'))).toEqual([product, product]);
  expect(stdout).toContain('{"id":1,"name":"Mary Shelley","books":[{"id":1,"title":"Frankenstein","price":9.5}]}');
  expect(stdout).toContain('"author":{"$ref":');
});
