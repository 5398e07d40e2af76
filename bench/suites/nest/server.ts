// One Nest route that returns 100 objects, served as the first argument says. Its address goes to the parent process.
import { ClassSerializerInterceptor, Controller, Get, Module, Query, ValidationPipe } from '@nestjs/common';
import { NestFactory, Reflector } from '@nestjs/core';
import * as transformer from 'class-transformer';
import { IsInt, Max } from 'class-validator';
import { Field, Type } from 'classwire';
import * as classwire from 'classwire/nest';

const contender = process.argv[2];
const hasModule = contender.startsWith('module');

class Page {
  @transformer.Type(() => Number) @IsInt() @Max(100) limit!: number;
}

class TransformerAddress {
  city!: string;
  zip!: string;
}

class TransformerUser {
  id!: number;
  name!: string;
  email!: string;
  active!: boolean;
  tags!: string[];
  @transformer.Type(() => Date) createdAt!: Date;
  @transformer.Type(() => TransformerAddress) address!: TransformerAddress;
  @transformer.Exclude() passwordHash!: string;
}

class ClasswireAddress {
  @Field() city!: string;
  @Field() zip!: string;
}

class ClasswireUser {
  @Field() id!: number;
  @Field() name!: string;
  @Field() email!: string;
  @Field() active!: boolean;
  @Type(() => [String]) tags!: string[];
  @Field() createdAt!: Date;
  @Field() address!: ClasswireAddress;
  passwordHash!: string;
}

const [User, Address] = contender.endsWith('-moved')
  ? [ClasswireUser, ClasswireAddress]
  : [TransformerUser, TransformerAddress];

const users = Array.from({ length: 100 }, (_, id) =>
  Object.assign(new User(), {
    id,
    name: `User ${id}`,
    email: `user${id}@example.com`,
    active: id % 3 > 0,
    tags: ['customer', `region-${id % 7}`],
    createdAt: new Date(Date.UTC(2024, 0, 1 + id, id % 24)),
    address: Object.assign(new Address(), { city: `City ${id % 11}`, zip: String(10_000 + id * 37) }),
    passwordHash: `hash-${id}`,
  }),
);

@Controller('users')
class Users {
  @Get() list(@Query() { limit }: Page) {
    return users.slice(0, limit);
  }
}

@Module({ imports: hasModule ? [classwire.ClasswireModule.forRoot()] : [], controllers: [Users] })
class AppModule {}

async function main(): Promise<void> {
  const app = await NestFactory.create(AppModule, { logger: ['error', 'warn'] });
  if (!hasModule) {
    const pair = contender === 'nest' ? { ValidationPipe, ClassSerializerInterceptor } : classwire;
    // Nest is installed above bench/, so by itself it would load another copy than the one that the classes use.
    const transformerPackage = transformer;
    app.useGlobalPipes(new pair.ValidationPipe({ transform: true, whitelist: true, transformerPackage }));
    app.useGlobalInterceptors(new pair.ClassSerializerInterceptor(app.get(Reflector), { transformerPackage }));
  }
  await app.listen(0, '127.0.0.1');
  process.on('disconnect', () => process.exit());
  process.send!(await app.getUrl());
}

void main();
