// An application written for classwire.
import { Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import {
  Body,
  Catch,
  Controller,
  DefaultValuePipe,
  Delete,
  Get,
  Header,
  HttpException,
  Inject,
  Injectable,
  NotFoundException,
  Param,
  Patch,
  Post,
  Query,
  Redirect,
  Req,
  Res,
  Scope,
  Sse,
  StreamableFile,
  UploadedFile,
  UseFilters,
  UseInterceptors,
} from '@nestjs/common';
import { APP_GUARD, APP_INTERCEPTOR } from '@nestjs/core';
import { FileInterceptor } from '@nestjs/platform-express';
import { ApiOkResponse, ApiProperty, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { IsEmail } from 'class-validator';
import { map, Observable, of } from 'rxjs';
import { Expose, Field, Groups, ReadOnly, SerializedName, Serializer, Since, Type, WriteOnly, t } from 'classwire';
import { Accepts, ClasswireModule, createOpenApiDocument, PartialType, Returns, SkipClasswire } from 'classwire/nest';
import { xml } from 'classwire/xml';
import type { App } from './main';

class User {
  @ReadOnly() id: number = 7;
  @SerializedName('user_name', { until: '1.x' }) name!: string;
  @ApiProperty({ description: 'Where to write.' }) @Since('2') @IsEmail() @Field({ optional: true }) email?: string;
  @Groups('admin') role: string = 'member';
  @WriteOnly() password: string = 'secret';
}

class UpdateUser extends PartialType(User) {}

class Search {
  @Field(() => t.int, { description: 'From 1.' }) page = 1;
  @Type(() => [Number]) ids: number[] = [];
  @ApiProperty() @Groups('admin') @Field({ optional: true }) deleted?: boolean;
}

class Note {
  @Expose({ serialize: (_note, viewer) => viewer === 'ada' }) text: string = 'mine';
}

class Ledger {
  @Type(() => t.bigint('number')) total!: bigint;
}

class Caption {
  @Field() text!: string;
}

class Bare {}

class Page {
  constructor(readonly data: unknown) {}
}

const ada = () => Object.assign(new User(), { name: 'ada' });
const rows = () => [{ id: 1, name: 'row', role: 'owner', hash: 'h' }];
const envelope = { intercept: (_context, next) => next.handle().pipe(map((data) => ({ data, ok: true }))) };
const cached = { intercept: () => of(rows()) };
const page = { intercept: (_context, next) => next.handle().pipe(map((data) => new Page(data))) };

/** Holds each request until the next one comes, and lets it go on from there, as a queue or a pool does. */
const waiting: (() => void)[] = [];
const inPairs = {
  intercept: (_context, next) =>
    new Observable((subscriber) => {
      waiting.push(() => next.handle().subscribe(subscriber));
      if (waiting.length === 2) waiting.splice(0).forEach((resume) => resume());
    }),
};
const userByName = { transform: (name: string) => Object.assign(new User(), { name }) };

/** Replaces a handler and leaves its metadata behind, as many decorators for logging or transactions do. */
const Traced: MethodDecorator = (_prototype, _name, descriptor: PropertyDescriptor) => {
  const { value } = descriptor;
  descriptor.value = function (...given) {
    return value.apply(this, given);
  };
};

@Catch(HttpException)
class OwnFilter {
  catch(exception, host) {
    host.switchToHttp().getResponse().status(422).send(exception.getResponse().errors);
  }
}

@Controller('users')
class Users {
  deleted = 0;
  constructor(@Inject(Serializer) readonly serializer: Serializer) {}

  @Get() @Returns(() => [User]) list(@Query() _search: Search) {
    return rows();
  }
  @Post() @Returns(() => User) create(@Body() user: User) {
    return user;
  }
  @Post('seen') seen(@Body() user: User) {
    return { isUser: user instanceof User, ...user };
  }
  @Patch() update(@Body() changes: UpdateUser) {
    return { ...changes };
  }
  @Patch('sent') @Accepts({ partial: true }) sent(@Body() changes: User) {
    return changes;
  }
  @Post('batch') @Accepts(() => [User]) batch(@Body() users: User[]) {
    return users;
  }
  @Post('traced') @Traced @Accepts(() => [User]) @Returns(() => [User]) traced(@Body() users: User[]) {
    return users.map((user) => ({ ...user }));
  }
  @Post('nested') nested(@Body('user') user: User) {
    return user;
  }
  @Post('slow') async slow(@Body() user: User) {
    await setTimeout(user.name.length % 7);
    return [user, new Note()];
  }
  @Post('filtered') @UseFilters(new OwnFilter()) filtered(@Body() _user: User) {}
  @Get('search') search(@Query() search: Search) {
    return { isSearch: search instanceof Search, ...search };
  }
  @Get('one') @ApiOkResponse({ type: User }) one() {
    return of(ada());
  }
  @Get('roles') @Returns(() => [User], { groups: ['admin'] }) roles() {
    return rows();
  }
  @Get('wrapped') @Returns(() => [User]) @UseInterceptors(envelope) wrapped() {
    return rows();
  }
  @Get('page') @Returns(() => [User]) @UseInterceptors(page) page() {
    return rows();
  }
  @Post('paired') @UseInterceptors(inPairs) paired(@Body() user: User) {
    return { isUser: user instanceof User, name: user.name, role: user.role };
  }
  @Get('cached') @UseInterceptors(cached) @Returns(() => [User]) cached() {}
  @Get('missing') missing() {
    throw new NotFoundException();
  }
  @Get('broken') broken() {
    return Object.assign(ada(), { name: { token: 'hunter2' } });
  }
  @Get('injected') injected() {
    return `${this.serializer.tryDeserialize({ name: 'x', email: 'no' }, User).ok}`;
  }
  @Get('named/:name') named(@Param('name', userByName) user: User) {
    return user;
  }
  @Get('by/:id') by(@Param('id') id: number, @Query('n', new DefaultValuePipe(5)) n: number, @Query('on') on: Date) {
    return { id, n, year: on?.getUTCFullYear() };
  }
  @Delete() remove() {
    return ++this.deleted;
  }
}

@Controller({ path: 'scoped', scope: Scope.REQUEST })
class Scoped {
  @Post() create(@Body() user: User) {
    return user;
  }
}

@Controller('other')
class Other {
  @Post('ledger') ledger(@Body() ledger: Ledger) {
    return ledger;
  }
  @Post('caption') caption(@Body() caption: Caption) {
    return caption;
  }
  @Post('any') any(@Body() body: any, @Req() request) {
    return [body, request.body];
  }
  @Post('bare') bare(@Body() body: Bare) {
    return body;
  }
  @Get('text') text() {
    return 'plain';
  }
  @Get('nothing') nothing() {}
  @Get('file') @Header('Content-Type', 'text/csv') file() {
    return new StreamableFile(Readable.from([Buffer.from('a,'), Buffer.from('b')]));
  }
  @Get('stream') stream() {
    return Readable.from(['a,', 'b']);
  }
  @Get('raw') raw(@Res() response) {
    return response.status(202).send('raw');
  }
  @Post('raw') rawWithBody(@Body() user: User, @Res() response) {
    return response.send(user.name);
  }
  @Get('passthrough') passthrough(@Res({ passthrough: true }) response) {
    response.status(202).header('Vary', 'Origin');
    return ada();
  }
  @Get('moved') @Redirect('/a', 301) moved() {
    return { url: '/b' };
  }
  @Sse('events') events() {
    return of({ type: 'joined', data: ada() });
  }
  @Sse('feed') feed(@Query() search: Search) {
    return of({ data: search });
  }
  @Post('skipped') @SkipClasswire() skipped(@Body() user: User) {
    return user;
  }
}

@Injectable()
class Authentication {
  canActivate(context) {
    const request = context.switchToHttp().getRequest();
    request.user = { name: request.headers['x-user'], roles: request.headers['x-roles']?.split(',') };
    return true;
  }
}

export const users = (): App => ({
  imports: [
    ClasswireModule.forRoot({
      serializer: new Serializer({ versions: ['1', '2'], version: '2' }),
      groups: (request) => request.user.roles,
      context: (request) => request.user.name,
      formats: [xml()],
    }),
  ],
  controllers: [Users, Scoped, Other],
  providers: [{ provide: APP_GUARD, useClass: Authentication }],
  setUp(app) {
    const config = new DocumentBuilder().build();
    const documents = {
      v1: createOpenApiDocument(app, config, { version: '1' }),
      v2: createOpenApiDocument(app, config),
      admin: createOpenApiDocument(app, config, { groups: ['admin'] }),
      nests: SwaggerModule.createDocument(app, config),
    };
    app.getHttpAdapter().get('/documents', (_request, response) => response.send(documents));
  },
});

/** No default version, a small limit, an envelope around everything, and no parser of Nest's. */
export const strict = (): App => ({
  imports: [
    ClasswireModule.forRootAsync({
      useFactory: async () => ({ serializer: new Serializer({ versions: ['1', '2'] }), bodyLimit: 100 }),
    }),
  ],
  controllers: [Users],
  providers: [{ provide: APP_INTERCEPTOR, useValue: envelope }],
  options: { bodyParser: false },
});

export const testing = (): App => ({ imports: [ClasswireModule.forRoot()], controllers: [Users], isTesting: true });
export const twice = (): App => ({ imports: [ClasswireModule.forRoot(), ClasswireModule.forRoot({ bodyLimit: 9 })] });

@Controller('uploads')
class Uploads {
  @Post() @UseInterceptors(FileInterceptor('file')) upload(@UploadedFile() file, @Body() search: Search) {
    return { size: file.size, search };
  }
}

export const uploads = (): App => ({ imports: [ClasswireModule.forRoot()], controllers: [Uploads] });
