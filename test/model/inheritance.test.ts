import { Exclude, Expose, Field, Groups, Serializable, SerializedName, Type } from 'classwire';
import { onBothEngines } from '../support/engines';

@Serializable({ naming: 'snake_case' })
class Person {
  @Field() get initial(): string {
    return this.fullName[0];
  }
  @Groups('admin') @SerializedName('mail') email: string = 'e';
  @Field() phone: string = 'p';
  constructor(@Field() readonly fullName: string) {}
}

class Employee extends Person {
  @Field() jobTitle: string = 'j';
  @Field({ description: 'At work' }) email: string = 'work';
  @Exclude() phone: string = 'private';
  token = 't';
}

class Team {
  @Type(() => Person) lead!: Person;
}

onBothEngines((serializer) => {
  test('parents come first: parameters, then properties, then accessors', () => {
    expect(serializer.serialize(new Employee('Ada'))).toBe(
      '{"full_name":"Ada","mail":"work","initial":"A","job_title":"j"}',
    );
  });

  test('a redeclared field keeps what it does not restate, and the parent is unchanged', () => {
    expect(serializer.toPlain(new Employee('Ada'), { groups: ['admin'] })).toEqual({ mail: 'work' });
    expect(serializer.serialize(new Person('Ada'))).toBe('{"full_name":"Ada","mail":"e","phone":"p","initial":"A"}');
  });

  test("a subclass without a constructor uses its parent's parameters", () => {
    const employee = serializer.fromPlain({ full_name: 'Ada', phone: 'x', token: 'x' }, Employee);
    expect(employee).toEqual(new Employee('Ada'));
  });

  test('a parameter that is handed to the parent is its field', () => {
    class Manager extends Person {
      constructor(
        @Field() readonly level: number,
        name: string,
      ) {
        super(name);
      }
    }
    expect(serializer.fromPlain({ full_name: 'Ada', level: 2 }, Manager)).toEqual(new Manager(2, 'Ada'));
  });

  test('a parameter that a subclass fixes need not be sent', () => {
    class Robot extends Person {
      constructor(@Field() readonly serial: number) {
        super('Robot');
      }
    }
    expect(serializer.fromPlain({ serial: 1 }, Robot).fullName).toBe('Robot');
  });

  test('a subclass cannot expose what its parent excludes', () => {
    class Intern extends Employee {
      @Expose() phone: string = 'private';
    }
    expect(serializer.toPlain(new Intern('Ada'))).not.toHaveProperty('phone');
  });

  test('a subclass in a field is written with its own fields', () => {
    const team = Object.assign(new Team(), { lead: new Employee('Ada') });
    expect(serializer.toPlain(team)).toEqual({ lead: serializer.toPlain(team.lead) });
  });

  test('the type option pins the root: a subclass adds nothing, and what it hides stays hidden', () => {
    expect(serializer.serialize([new Employee('Ada')], { type: [Person] })).toBe(
      '[{"full_name":"Ada","mail":"work","initial":"A"}]',
    );
  });

  test("rows and other classes are taken by property name, and the class's getters work on them", () => {
    class Entity {
      hash = 'h';
      get fullName() {
        return 'Ada';
      }
    }
    const rows = [
      Object.freeze({ fullName: 'Ada', hash: 'h' }),
      new Entity(),
      Object.assign(Object.create(null), { fullName: 'Ada' }),
    ];
    for (const row of rows)
      expect(serializer.serialize(row, { type: Person })).toBe('{"full_name":"Ada","initial":"A"}');
  });

  test.each([[[]], [new Date()], [new Map()], [Promise.resolve()], ['a']])('%p is no row', (lead) => {
    expect(() => serializer.serialize({ lead }, { type: Team })).toThrow(/^\$\.lead: expected an object, got a/);
  });

  describe("a parent's parameter that is redeclared as a property", () => {
    class Account {
      constructor(@Field() public role: string) {
        this.role = role?.trim();
      }
    }

    test('takes the sent value over its initializer, which is its default', () => {
      class Staff extends Account {
        @Groups('staff') override role: string = 'editor';
      }
      expect(serializer.fromPlain({ role: 'guest' }, Staff).role).toBe('guest');
      expect(serializer.fromPlain({}, Staff).role).toBe('editor');
      expect(serializer.fromPlain({ role: 'guest' }, Staff, { groups: ['Default'] }).role).toBe('editor');
      expect(serializer.fromPlain({ role: 'guest' }, Staff, { into: new Staff('') }).role).toBe('guest');
    });

    test("does not let input past a rule of the subclass's constructor", () => {
      class Trial extends Account {
        @Groups('staff') declare role: string;
        constructor(role: string) {
          super(role);
          if (role === 'admin') this.role = 'guest';
        }
      }
      expect(serializer.fromPlain({ role: 'admin' }, Trial).role).toBe('guest');
    });

    test('keeps what the constructor made of it, if nothing undoes that', () => {
      class Staff extends Account {
        @Groups('staff') declare role: string;
      }
      expect(serializer.fromPlain({ role: ' guest ' }, Staff).role).toBe('guest');
    });
  });
});
