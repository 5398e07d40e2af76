// Keeps a large document from becoming one large tree, which the garbage collector would have to move again and again.
// Once a batch of elements has been made, the rest of a list or a map is put off until the printer comes to it. So each
// element is printed and dropped soon after it is made.
import type { Element } from './element';
import { printXml } from './print';
import type { WritePosition } from './write-position';

/** In elements. */
const BATCH = 500;

type WriteChild = (index: number, position: WritePosition) => Element;

/** @param write Makes the tree with room for so many elements. It must have no effects, since it may be called twice. */
export function printInBatches(write: (room: number) => Element, indent: string): string {
  try {
    return printXml(write(BATCH), indent);
  } catch (thrown) {
    // What was put off may have an earlier fault. Writing in order finds the first.
    write(Infinity);
    throw thrown;
  }
}

/** Gives an element a number of children, now or when they are needed. */
export function addChildren(element: Element, count: number, position: WritePosition, write: WriteChild): void {
  let index = 0;
  for (; index < count && position.room > 0; index++) element.addChild(write(index, position));
  if (index < count) element.addChild(later(index, count, position.fork(), write));
}

function* later(start: number, end: number, position: WritePosition, write: WriteChild): Generator<Element> {
  for (let index = start; index < end; index++) {
    position.room = BATCH;
    yield write(index, position);
  }
}
