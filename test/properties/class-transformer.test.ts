import 'reflect-metadata';
import { Exclude, Expose, Transform } from 'class-transformer';
import { classTransformer } from 'classwire/class-transformer';
import { classValidator } from 'classwire/class-validator';
import fc from 'fast-check';
import { Entity, sameOutputFor } from '../integrations/class-transformer/same-output';
import { onBothEngines } from '../support/engines';
import { runs } from './support/runs';

onBothEngines((_, make) => {
  const expectSame = sameOutputFor(make({ plugins: [classValidator(), classTransformer()] }));

  it('agrees with class-transformer on any mix of decorators and options, through three generations', () => {
    const options = fc.record(
      {
        groups: fc.subarray(['a', 'admin']),
        since: fc.constantFrom(1.25, 1.5, 2),
        until: fc.constantFrom(1, 1.5, 3),
        toClassOnly: fc.boolean(),
        toPlainOnly: fc.boolean(),
      },
      { requiredKeys: [] },
    );
    const decoration = fc.record({
      generation: fc.nat(2),
      member: fc.constantFrom('x', 'y', 'getter'),
      kind: fc.constantFrom('expose', 'expose', 'rename', 'exclude', 'transform', 'transform'),
      options,
    });
    fc.assert(
      fc.property(
        fc.array(decoration, { maxLength: 6 }),
        fc.constantFrom(undefined, Exclude, Expose),
        (decorations, strategy) => {
          class First extends Entity {
            get getter() {
              return 'g';
            }
          }
          class Second extends First {}
          class Third extends Second {}
          strategy?.()(Third);
          decorations.forEach(({ generation, member, kind, options }, index) => {
            const decorators = {
              expose: Expose(options),
              rename: Expose({ ...options, name: `${member}_${index}` }),
              exclude: Exclude(options),
              transform: Transform(({ value }) => `${value}${index}`, options),
            };
            decorators[kind]([First, Second, Third][generation].prototype, member);
          });
          expectSame(() => new Third({ x: 'x', z: 'z' }));
        },
      ),
      runs(150),
    );
  });
});
