import 'reflect-metadata';
import { setImmediate } from 'node:timers/promises';
import { MinLength, Validate, ValidateBy, ValidatorConstraint } from 'class-validator';
import { DefinitionError, Field, Migration, SerializedName, Type } from 'classwire';
import { classValidator } from 'classwire/class-validator';
import { onBothEngines } from '../../support/engines';

async function isFree(name: unknown): Promise<boolean> {
  await setImmediate();
  if (name === 'outage') throw new Error('the database is down');
  return name !== 'taken';
}

@ValidatorConstraint()
class Free {
  async validate(name: unknown) {
    return isFree(name);
  }
  defaultMessage = () => '$value is in use';
}

class User {
  @SerializedName(['login', 'name']) @Validate(Free) name!: string;
  @Field() @MinLength(2) city!: string;
}

class Team {
  @Type(() => [User]) users!: User[];
  @Field({ merge: true, optional: true }) lead?: User;
}

class HandleV1 {
  @SerializedName('user_name') name!: string;
}

@Migration({
  until: '1',
  shape: () => HandleV1,
  up: ({ name }: HandleV1) => Object.assign(new Handle(), { name }),
  down: ({ name }: Handle) => Object.assign(new HandleV1(), { name }),
})
class Handle {
  @Field() @Validate(Free) name!: string;
}

/** Nothing shows that this one is asynchronous before it runs. */
class Unannounced {
  @ValidateBy({ name: 'free', validator: { validate: isFree, defaultMessage: () => 'in use' } }) name!: string;
}

const user = (name: string, city = 'Bath') => ({ login: { name }, city });

async function issuesOf(reading: Promise<unknown>): Promise<string[]> {
  const { issues } = await reading.then(
    () => ({ issues: [] }),
    (error) => error,
  );
  return issues.map(({ path, code }: { path: string[]; code: string }) => `${path.join('.')} ${code}`);
}

onBothEngines((_, make) => {
  const serializer = make({ plugins: [classValidator()] });

  it('waits, and reports asynchronous issues at their paths with the others', async () => {
    const users = [user('ada'), user('taken', 'x'), { ...user('taken'), city: 1 }];
    expect(await issuesOf(serializer.deserializeAsync({ users }, Team))).toEqual([
      'users.1.city constraint',
      'users.2.city type',
      'users.1.login.name constraint',
      'users.2.login.name constraint',
    ]);
    expect(await serializer.deserializeAsync(JSON.stringify(user('ada')), User)).toBeInstanceOf(User);
  });

  it('makes the synchronous calls throw, even for input that never reaches the constraint', () => {
    expect(() => serializer.deserialize({ users: [] }, Team)).toThrow(/User.name .* Call deserializeAsync/);
    expect(() => serializer.tryDeserialize(user('ada'), User)).toThrow(DefinitionError);
    expect(() => serializer.codec(User).fromPlain(user('ada'))).toThrow(DefinitionError);
    expect(() => serializer.deserialize({ name: 'outage' }, Unannounced)).toThrow(DefinitionError);
  });

  it('changes the target of into only once every constraint has passed', async () => {
    const into = await serializer.deserializeAsync({ users: [], lead: user('ada') }, Team);
    const refused = serializer.deserializeAsync({ lead: user('taken', 'York') }, Team, { into });
    expect(await issuesOf(refused)).toEqual(['lead.login.name constraint']);
    const accepted = serializer.deserializeAsync({ lead: { login: { name: 'grace' } } }, Team, { into });
    expect({ ...into.lead }).toEqual({ name: 'ada', city: 'Bath' });
    expect(await accepted).toBe(into);
    expect({ ...into.lead }).toEqual({ name: 'grace', city: 'Bath' });
  });

  it('checks only what was sent under partial', async () => {
    expect(await serializer.deserializeAsync({ city: 'York' }, User, { partial: true })).toEqual({ city: 'York' });
    const reading = serializer.deserializeAsync({ login: { name: 'taken' } }, User, { partial: true });
    expect(await issuesOf(reading)).toEqual(['login.name constraint']);
  });

  it('holds old versions to the current constraints, at the old key', async () => {
    const into = await serializer.deserializeAsync({ user_name: 'ada' }, Handle, { version: '1' });
    for (const options of [{}, { into }]) {
      const reading = serializer.deserializeAsync({ user_name: 'taken' }, Handle, { version: '1', ...options });
      expect(await issuesOf(reading)).toEqual(['user_name constraint']);
    }
    expect(into.name).toBe('ada');
    expect(() => serializer.deserialize({ user_name: 'ada' }, Handle, { version: '1' })).toThrow(DefinitionError);
  });

  it('waits in a codec, and in its Standard Schema', async () => {
    const codec = serializer.codec(User);
    expect(await issuesOf(codec.deserializeAsync(user('taken')))).toEqual(['login.name constraint']);
    expect(await codec['~standard'].validate(user('ada'))).toEqual({ value: { name: 'ada', city: 'Bath' } });
    expect(await codec['~standard'].validate(user('taken'))).toMatchObject({
      issues: [{ path: ['login', 'name'], message: 'taken is in use' }],
    });
  });

  it('waits in a Standard Schema for a constraint that did not say it is asynchronous', async () => {
    const result = await serializer.codec(Unannounced)['~standard'].validate({ name: 'taken' });
    expect(result).toMatchObject({ issues: [{ path: ['name'], message: 'in use' }] });
  });

  it("passes on a validator's own failure, which is not the client's", async () => {
    const reading = serializer.deserializeAsync([user('outage'), user('outage')], [User]);
    await expect(reading).rejects.toEqual(new Error('the database is down'));
  });

  it('keeps concurrent calls apart', async () => {
    const readings = ['taken', 'ada'].map((name) => issuesOf(serializer.deserializeAsync(user(name), User)));
    expect(await Promise.all(readings)).toEqual([['login.name constraint'], []]);
  });
});
