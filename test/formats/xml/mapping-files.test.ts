import { defineModel, loadModels, t } from 'classwire';
import { errorOf } from '../../support/engines';
import { make, read, write } from './support';

it('takes each XML decorator as a setting of a mapping file', () => {
  class Item {}
  class Book extends Item {
    currency = 'EUR';
    note = 'a<b';
  }
  class Shop {
    items = [new Book()];
    stock = { a: 1 };
    sizes = { s: 2 };
    extras = { open: 'yes' };
    about = '<b>new</b>';
  }
  const counts = { record: 'int' };
  loadModels(
    {
      Item: { discriminator: { key: 'kind', classes: { book: 'Book' } }, xmlDiscriminator: { attribute: true } },
      Book: {
        fields: {
          currency: { type: 'string', xmlAttribute: true },
          note: { type: 'string', xmlValue: { cdata: false } },
        },
      },
      Shop: {
        xmlRoot: 'shop',
        xmlNamespaces: { '': 'urn:shop', x: 'urn:x' },
        fields: {
          items: { type: ['Item'], xmlList: { entry: 'item', inline: true } },
          stock: { type: counts, xmlMap: { keyAttribute: 'sku', valueAttribute: 'n' } },
          sizes: { type: counts, xmlKeyValuePairs: true, xmlAttribute: false },
          extras: { type: { record: 'string' }, xmlAttributeMap: true },
          about: { type: 'string', xmlElement: { namespace: 'urn:shop', markup: true } },
        },
      },
    },
    { Item, Book, Shop },
  );
  const text =
    '<shop xmlns="urn:shop" xmlns:x="urn:x" open="yes"><item kind="book" currency="EUR">a&lt;b</item>' +
    '<stock><entry sku="a" n="1"/></stock><sizes><s>2</s></sizes><about><b>new</b></about></shop>';
  expect(write(new Shop())).toBe(text);
  expect(read(text.replace('n="1"', 'n="5"'), Shop)).toStrictEqual(make(Shop, { stock: { a: 5 } }));
});

it('reports misspelt options with their place', () => {
  class Box {}
  const file = { Box: { xmlDiscriminator: {}, fields: { tags: { xmlList: { entri: 'tag' } } } } };
  expect(errorOf(() => loadModels(file, { Box })).message.split('\n')).toEqual([
    'Box.xmlDiscriminator: "attribute" is missing.',
    'Box.tags.xmlList: "entri" is not an option. Did you mean "entry"?',
  ]);
});

it('refuses names that XML does not allow, before anything is written', () => {
  class Box {
    sizes = {};
  }
  defineModel(Box, {
    xmlNamespaces: { 'a b': 'urn:x' },
    fields: { sizes: { type: () => t.record(Number), xmlMap: { keyAttribute: 'k="1" j' } } },
  });
  const { message } = errorOf(() => write(new Box()));
  expect(message).toContain('Box: In @XmlNamespace, "prefix" must be an XML name');
  expect(message).toContain('Box.sizes: In @XmlMap, "keyAttribute" must be an XML name');
});
