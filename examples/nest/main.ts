// Run with: npx ts-node examples/nest/main.ts
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Serializer } from 'classwire';
import { ClasswireModule, createOpenApiDocument } from 'classwire/nest';
import { UsersController } from './users';

const versions = ['1', '2'];

@Module({
  imports: [
    ClasswireModule.forRoot({
      serializer: new Serializer({ versions, naming: 'snake_case' }),
      // A guard that authenticates would set this. Without one, nobody sees `notes`.
      groups: (request) => request.user?.roles,
    }),
  ],
  controllers: [UsersController],
})
class AppModule {}

async function main(): Promise<void> {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
  app.enableVersioning();

  const config = new DocumentBuilder().setTitle('Users').build();
  for (const version of versions) {
    SwaggerModule.setup(`docs/v${version}`, app, createOpenApiDocument(app, config, { version }));
  }

  await app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1');
  const url = await app.getUrl();
  console.log(`Swagger UI is at ${versions.map((version) => `${url}/docs/v${version}`).join(' and ')}`);
}

void main();
