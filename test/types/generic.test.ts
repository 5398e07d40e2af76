import { Field, Groups, t, Type } from 'classwire';
import { issuesOf, onBothEngines } from '../support/engines';

class User {
  @Field() id!: number;
  @Groups('admin') email = 'e';
}
class Page<T> {
  @Type(() => [t.param(0)]) items!: T[];
}
class Tree<K, V> {
  @Type(() => t.map(t.param(0), t.param(1))) values!: Map<K, V>;
  @Type(() => [t.generic(Tree, t.param(0), t.param(1))]) children: Tree<K, V>[] = [];
}

onBothEngines((serializer) => {
  test('a type argument types the items', () => {
    const page = serializer.deserialize('{"items":[{"id":1}]}', t.generic(Page, User));
    expect(page).toBeInstanceOf(Page);
    expect(page.items[0]).toBeInstanceOf(User);
    expect(issuesOf(() => serializer.deserialize('{"items":[{"id":1}]}', t.generic(Page, String)))).toEqual([
      'items.0 type',
    ]);
  });

  test('arguments pass through nested and recursive generics', () => {
    const type = t.generic(Tree, t.int, t.generic(Page, Date));
    const json = '{"values":{},"children":[{"values":{"1":{"items":["1970-01-01T00:00:00.000Z"]}},"children":[]}]}';
    const tree: any = serializer.deserialize(json, type);
    expect(tree.children[0].values.get(1).items).toEqual([new Date(0)]);
    expect(serializer.serialize(tree, { type })).toBe(json);
  });

  test('without arguments, output follows the value and input is a mistake', () => {
    const page = Object.assign(new Page(), { items: [Object.assign(new User(), { id: 1 })] });
    expect(serializer.serialize(page, { groups: ['Default'] })).toBe('{"items":[{"id":1}]}');
    expect(() => serializer.deserialize('{}', Page)).toThrow('Page.items uses t.param(0), which was given no type.');
  });

  test('an argument that grows without end is a mistake', () => {
    class Nest<T> {
      @Field(() => t.generic(Nest, [t.param(0)]), { optional: true }) inner?: Nest<T[]>;
    }
    expect(() => serializer.codec(t.generic(Nest, String))).toThrow(
      'Nest.inner nests the type argument of Nest without end.',
    );
  });
});
