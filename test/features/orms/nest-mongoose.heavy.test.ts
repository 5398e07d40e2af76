// Under Nest, start-up warns of a Mongoose model whose documents would go out with their hidden fields.
import { SLOW_MODULE } from '../../integrations/nest/apps/log';
import { outputOf } from '../../integrations/projects';

const NAMES = ['@nestjs/common', '@nestjs/core', '@nestjs/mongoose', '@nestjs/platform-express', 'mongoose', 'rxjs'];
const PACKAGES = Object.fromEntries(NAMES.map((name) => [name, `orms/node_modules/${name}`]));

/** The warnings of an application, and what it answers. Its connection is never opened. */
const run = (types: string) =>
  outputOf(
    PACKAGES,
    `
    import { Controller, Get, Module } from '@nestjs/common';
    import { NestFactory } from '@nestjs/core';
    import { getModelToken, InjectModel, MongooseModule, Prop, Schema, SchemaFactory } from '@nestjs/mongoose';
    import { Field, Groups, Serializer, t, WriteOnly } from 'classwire';
    import { ClasswireModule } from 'classwire/nest';

    @Schema({ _id: false })
    class User {
      @Prop() @Field() name: string;
      @Prop() @WriteOnly() password: string;
      @Prop() @Groups('staff') email: string;
    }
    @Schema() class Tag { @Prop() @Field() label: string; }
    @Schema() class Log { @Prop() line: string; }

    @Controller()
    class Users {
      constructor(@InjectModel('people') private readonly model) {}
      @Get() one() { return this.model.hydrate({ name: 'Ada', password: 'secret' }); }
    }

    const schemas = Object.entries({ people: User, Tag, Log });
    const models = MongooseModule.forFeature(schemas.map(([name, cls]) => ({ name, schema: SchemaFactory.createForClass(cls) })));
    const connection = { provide: 'DatabaseConnection', useValue: require('mongoose').createConnection() };
    @Module({}) class Database {}

    @Module({
      imports: [
        { module: Database, global: true, providers: [connection], exports: [connection] },
        models,
        ClasswireModule.forRootAsync({
          imports: [models],
          inject: [getModelToken('people')],
          useFactory: (UserModel) => ({ serializer: new Serializer({ types: [${types}] }) }),
        }),
      ],
      controllers: [Users],
    })
    class App {}

    const warnings = [];
    NestFactory.create(App, { logger: { log() {}, error: console.error, warn: (text) => ${SLOW_MODULE}.test(text) || warnings.push(text) } }).then(async (app) => {
      await app.listen(0, '127.0.0.1');
      const body = await (await fetch(await app.getUrl())).json();
      process.stdout.write(JSON.stringify({ warnings, body }), () => process.exit());
    });`,
  ) as { warnings: string[]; body: object };

test('the warning names the hidden fields, and its line ends both the warning and the leak', () => {
  const { warnings, body } = run('');
  expect(body).toEqual({ name: 'Ada', password: 'secret' });
  expect(warnings).toEqual([expect.stringMatching(/^User hides "password", "email", but a document/)]);
  expect(run(warnings[0].split('"types": ')[1])).toEqual({ warnings: [], body: { name: 'Ada' } });
});
