// A plugin's decorator on a subclass does not let input past a constructor.
import * as ct from 'class-transformer';
import { MinLength } from 'class-validator';
import { Field } from 'classwire';
import { classTransformer } from 'classwire/class-transformer';
import { classValidator } from 'classwire/class-validator';
import { onBothEngines } from '../../support/engines';

onBothEngines((_, make) => {
  const bridged = make({ plugins: [classValidator(), classTransformer()] });

  test('a value that a subclass fixes stays fixed beside a decorator on another member', () => {
    class Seat {
      constructor(@Field() public cabin: string) {}
    }
    class Standby extends Seat {
      override cabin = 'economy';
      @ct.Exclude() queue = 1;
    }
    expect(bridged.fromPlain({ cabin: 'first' }, Standby).cabin).toBe('economy');
  });

  test("a redeclared property that would undo the work of its parent's constructor is refused", () => {
    class Vault {
      code: string;
      constructor(@Field({ property: 'code' }) code: string) {
        this.code = `hash of ${code}`;
      }
    }
    class Redeclared extends Vault {
      // @ts-expect-error -- only a build that checks types reports this
      @MinLength(4) override code!: string;
    }
    class Declared extends Vault {
      @MinLength(4) declare code: string;
    }
    expect(() => bridged.fromPlain({ code: '1234' }, Redeclared)).toThrow(
      `Redeclared.code redeclares a property that a parent's constructor computes, so input would get round that. Add "declare".`,
    );
    expect(bridged.fromPlain({ code: '1234' }, Declared).code).toBe('hash of 1234');
  });
});
