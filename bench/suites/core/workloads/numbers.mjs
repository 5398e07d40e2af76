import { int, list, model, number, string } from '../shape.mjs';
import { code } from './values.mjs';

const Point = model('Point', { time: int, lat: number, lon: number, altitude: int, speed: number, pulse: int });

export default {
  name: 'numbers',
  about: 'GPS tracks: integers, short decimals and full doubles',
  type: model('Track', { device: string, points: list(Point), counters: list(int), weights: list(number) }),
  documents: (random) =>
    Array.from({ length: 16 }, () => {
      const start = random.int(1_600_000_000, 1_800_000_000);
      return {
        device: code(random),
        points: random.list(90, 110, (index) => ({
          time: start + index * 5,
          lat: random.int(-90e6, 90e6) / 1e6,
          lon: random.int(-180e6, 180e6) / 1e6,
          altitude: random.int(-50, 4000),
          speed: random.int(0, 400) / 10,
          pulse: random.int(50, 190),
        })),
        counters: random.list(180, 220, () => random.int(0, 10 ** random.int(1, 9))),
        weights: random.list(40, 60, () => random.next()),
      };
    }),
};
