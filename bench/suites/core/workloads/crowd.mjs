// The rest of an application: classes that are loaded and used, but not timed. Without them, a library's shared code
// would see so few shapes that the JIT would specialize it as it never can in production.
import { createRandom } from '../../../lib/random.mjs';
import { boolean, date, int, list, model, nullable, number, oneOf, optional, string } from '../shape.mjs';
import { sample, word } from './values.mjs';

const random = createRandom('crowd');
const types = [string, string, int, number, boolean, date, oneOf('on', 'off'), list(string), list(int)];
const modifiers = [optional, nullable, ...Array(4).fill((type) => type)];

const randomFields = () =>
  Object.fromEntries(
    random.list(3, 10, (index) => [`${word(random)}${index}`, random.pick(modifiers)(random.pick(types))]),
  );

export default Array.from({ length: 40 }, (_, index) => {
  const type = model(`Resource${index}`, {
    ...randomFields(),
    detail: model(`Detail${index}`, randomFields()),
    entries: list(model(`Entry${index}`, randomFields())),
  });
  return { name: `crowd${index}`, type, documents: (seeded) => Array.from({ length: 4 }, () => sample(type, seeded)) };
});
