import { outputOf } from '../projects';

const old = (name: string) => `old-peers/node_modules/${name}`;
const nestFrom = (environment: string) =>
  Object.fromEntries(
    ['@nestjs/common', '@nestjs/core', 'rxjs'].map((name) => [name, `${environment}/node_modules/${name}`]),
  );

function errorOf(packages: Record<string, string>, statements: string): unknown {
  const program = `(async () => { ${statements}; })().then(() => 'none', String).then((it) => console.log(JSON.stringify(it)));`;
  return outputOf(packages, program);
}

const MODULE = "require('classwire/nest').ClasswireModule.forRoot()";
const MAPPED = "require('classwire/nest').PartialType(class {})";
const VALIDATOR = "require('classwire/class-validator').classValidator()";
const EARLIER = 'an earlier release';

describe.each<[name: string, folder: string, served: string, found: string, statements: string]>([
  ['express', 'express', '4.9.2', EARLIER, "require('express')().use(require('classwire/express').classwire())"],
  [
    'fastify',
    'fastify',
    '4.10',
    '3.29.5',
    "await require('fastify')().register(require('classwire/fastify').classwire()).ready()",
  ],
  ['luxon', 'luxon', '2.3', '2.2.0', "require('classwire/luxon').dateFormat('yyyy')"],
  ['luxon', 'luxon', '2.3', '2.2.0', "require('classwire/luxon').luxonType(require('luxon').Duration)"],
  ['class-validator', 'class-validator', '0.14', EARLIER, VALIDATOR],
  ['class-validator', 'class-validator-0.11', '0.14', EARLIER, VALIDATOR],
  ['class-transformer', 'class-transformer', '0.3.2', EARLIER, "require('classwire/class-transformer')"],
  ['rxjs', 'rxjs-6', '7', EARLIER, MODULE],
  ['@nestjs/swagger', '@nestjs/swagger', '6.2', EARLIER, MAPPED],
  ['@nestjs/swagger', '@nestjs/swagger', '6.2', EARLIER, "require('classwire/nest').createOpenApiDocument({}, {})"],
  ['@nestjs/mapped-types', '@nestjs/mapped-types', '1', EARLIER, MAPPED],
])('an old %s', (name, folder, served, found, statements) => {
  it(`is named, with what is served, by ${statements}`, () => {
    expect(errorOf({ ...nestFrom('nest-10'), [name]: old(folder) }, statements)).toContain(
      `OptionsError: classwire serves ${name} ${served} and later, but found ${found}`,
    );
  });
});

it('refuses Nest 9 before an application can start', () => {
  expect(errorOf(nestFrom('old-peers'), MODULE)).toBe(
    'OptionsError: classwire serves @nestjs/common 10 and later, but found an earlier release, which still has ' +
      'CacheModule. Upgrade @nestjs/common.',
  );
});

it.each(['class-validator', 'class-transformer'])('stops a Nest application that has an old %s', (name) => {
  const start = `
    class AppModule {}
    require('@nestjs/common').Module({ imports: [${MODULE}] })(AppModule);
    await require('@nestjs/core').NestFactory.createApplicationContext(AppModule, { logger: false, abortOnError: false })`;
  expect(errorOf({ ...nestFrom('nest-10'), [name]: old(name) }, start)).toContain(`classwire serves ${name} `);
});

it('serves the oldest luxon and class-transformer that it names', () => {
  const program = `
    import { Exclude, Transform } from 'class-transformer';
    import { Serializer } from 'classwire';
    import { classTransformer } from 'classwire/class-transformer';
    import { dateFormat } from 'classwire/luxon';

    class User {
      @Transform(({ value }) => value.toUpperCase()) name = 'ada';
      @Exclude() hash = 'h';
      joined = new Date(0);
    }
    console.log(new Serializer({ plugins: [classTransformer()], types: [dateFormat('dd.MM.yyyy')] }).serialize(new User()));`;
  const packages = { luxon: old('luxon-2.3'), 'class-transformer': old('class-transformer-0.3.2') };
  expect(outputOf(packages, program)).toEqual({ name: 'ADA', joined: '01.01.1970' });
});
