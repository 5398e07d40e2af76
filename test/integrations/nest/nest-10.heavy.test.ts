import { typeErrorsOf } from '../projects';
import { testApplications } from './applications';
import { startHost } from './host';
import { testPeers } from './peers';

// Nest 10 brings reflect-metadata 0.1, and classwire its own 0.2.
describe.each(['reflect-metadata', 'classwire'])('Nest 10, with %s loaded first', (preloaded) => {
  testApplications('nest-10', preloaded);
});

describe('Nest 10', () => {
  testPeers('nest-10');

  it('leaves only the warning of a slow module out of the log that tests compare', async () => {
    const host = startHost('nest-10');
    try {
      const url = await host.start('slow', 'slow', 'express');
      expect(await (await fetch(`${url}/log`)).json()).toEqual(['Another warning.']);
    } finally {
      await host.stop();
    }
  });

  it("compiles with classwire's declarations", () => {
    const program = `
      import { Body, Controller, Module, Post, type INestApplication } from '@nestjs/common';
      import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
      import { Field } from 'classwire';
      import { Accepts, ClasswireModule, createOpenApiDocument, PickType, Returns } from 'classwire/nest';

      class User {
        @Field() name!: string;
        @Field() age!: number;
      }
      class Named extends PickType(User, ['name']) {}
      // @ts-expect-error
      new Named().age;

      @Controller()
      class Users {
        @Post() @Accepts(() => [Named]) @Returns(() => [User]) create(@Body() _users: Named[]) {}
      }
      @Module({
        imports: [ClasswireModule.forRoot(), ClasswireModule.forRootAsync({ inject: [User], useFactory: () => ({}) })],
        controllers: [Users],
      })
      export class AppModule {}

      declare const app: INestApplication;
      SwaggerModule.setup('docs', app, createOpenApiDocument(app, new DocumentBuilder().build()));`;
    expect(typeErrorsOf('nest-10', program)).toEqual([]);
  });
});
