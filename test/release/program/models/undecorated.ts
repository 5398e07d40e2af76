// Classes that `defineModel` and a mapping file describe.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineModel, loadModels, t } from 'classwire';
import { parse } from 'yaml';
import { make, type Cases } from '../case';

class PointV1 {
  pair = [0, 0];
}

class Point {
  label = '';
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}
}

defineModel(PointV1, { fields: { pair: { type: () => t.tuple(Number, Number) } } });
defineModel(Point, {
  fields: {
    x: { type: () => Number, parameter: 0, name: 'X' },
    y: { type: () => Number, parameter: 1, name: ['axis', 'y'] },
    label: {
      type: () => String,
      transform: { serialize: (text) => text.trim() },
      expose: { serialize: (point) => point.x > 0 },
    },
  },
  migrations: [
    {
      until: 1,
      shape: () => PointV1,
      up: ({ pair: [x, y] }) => new Point(x, y),
      down: ({ x, y }) => make(PointV1, { pair: [x, y] }),
    },
  ],
});

enum Day {
  Monday,
  Friday,
}

class Code {
  text = '';
  getText() {
    return this.text.toUpperCase();
  }
  setText(text: string) {
    this.text = text.toLowerCase();
  }
}

class Stop {
  code = make(Code, { text: 'q1' });
  constructor(readonly stopName: string) {}
}

class Leg {
  minutes = 0;
  secret = '';
}
class Walk extends Leg {}
class Ride extends Leg {
  line = 0;
}
class Box {
  content?: Stop;
}

class Route {
  isOpen = false;
  open() {
    this.isOpen = true;
  }
}

const fare = t.custom({ wire: String, deserialize: Number, serialize: (value: number) => value.toFixed(2) });
const mapping = parse(readFileSync(join(__dirname, 'mapping.yaml'), 'utf8'));
loadModels(mapping, { Stop, Code, Leg, Walk, Ride, Box, Route, Day, fare });

const route = () =>
  Object.assign(new Route(), {
    id: 7n,
    pin: '1234',
    stops: [new Stop('Quay')],
    legs: [make(Walk, { minutes: 5, secret: 's' }), make(Ride, { minutes: 9, line: 220 })],
    start: make(Box, { content: new Stop('Hill') }),
    fare: 2.5,
    note: null,
    alerts: new Set(['late']),
    times: { first: new Date(0) },
    zones: new Map([
      [1, true],
      [2, null],
    ]),
    ends: [new URL('https://example.com/'), Uint8Array.of(1), 1.5, { any: 'thing' }],
    marks: ['a', 1],
    day: Day.Friday,
    stored: [new Date(1000), 9007199254740993n],
    platforms: [1, 2],
  });

export const cases: Cases = {
  defineModel: { type: Point, value: () => Object.assign(new Point(1, 2), { label: ' a ' }), views: [{ version: 1 }] },
  'mapping file': { type: Route, value: route, views: [{ version: '1.9' }, { groups: ['Default'] }] },
};
