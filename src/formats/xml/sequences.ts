// Steps over sequences that may be too long to hold in a list, such as the children of an element.

export function* where<Item>(items: Iterable<Item>, test: (item: Item) => boolean): Generator<Item> {
  for (const item of items) if (test(item)) yield item;
}

export function firstOf<Item>(items: Iterable<Item>, test?: (item: Item) => boolean): Item | undefined {
  for (const item of items) if (test === undefined || test(item)) return item;
  return undefined;
}

export function everyOf<Item>(items: Iterable<Item>, test: (item: Item) => boolean): boolean {
  for (const item of items) if (!test(item)) return false;
  return true;
}
