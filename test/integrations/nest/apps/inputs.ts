// Input that the module cannot check as it checks the rest, and the ways in which a request names its version.
import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  createParamDecorator,
  Get,
  Injectable,
  Param,
  Post,
  Query,
  SetMetadata,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
  VERSION_NEUTRAL,
  VersioningType,
} from '@nestjs/common';
import { IsString } from 'class-validator';
import { Field, SerializedName, Serializer } from 'classwire';
import { Accepts, ClasswireModule, SkipClasswire } from 'classwire/nest';
import type { App } from './main';

class Renewal {}
class Identifier {}
class WithSchema {
  static schema = {};
}

class Named {
  @Field() name!: string;
}

@Controller()
class Fieldless {
  @Post('whole') whole(@Body() body: Renewal) {
    return { body };
  }
  @Post('part') part(@Body('renewal') renewal: Renewal) {
    return { renewal };
  }
  @Get('query') query(@Query() _query: Renewal) {}
  @Get('by/:id') by(@Param('id') id: Identifier, @Query('other') other: Identifier) {
    return { id, other };
  }
  @Post('schema') schema(@Body() body: WithSchema) {
    return body;
  }
  @Post('lenient') @Accepts({ unknownKeys: 'ignore' }) lenient(@Body() body: Renewal) {
    return body;
  }
}

export const strict = (): App => ({
  imports: [ClasswireModule.forRoot({ serializer: new Serializer({ unknownKeys: 'reject' }) })],
  controllers: [Fieldless],
});

@Controller()
class Keys {
  @Post() create(@Body('user') user: Named, @Body('friend') friend: Named, @Body('note') note: string) {
    return { user, friend, note };
  }
}

export const withoutParser = (): App => ({
  imports: [ClasswireModule.forRoot()],
  controllers: [Keys],
  options: { bodyParser: false },
});

const Payload = createParamDecorator((_data, context) => context.switchToHttp().getRequest().body);

// What @MessagePattern, @SubscribeMessage and @Query of GraphQL record.
const OnMessage = SetMetadata('microservices:pattern', ['sum']);
const OnSocket = SetMetadata('websockets:message_mapping', true);
const OnQuery = SetMetadata('graphql:resolver_type', 'Query');

class Stamped {
  static _OPENAPI_METADATA_FACTORY = (): object => ({ createdBy: { type: () => String } });
}

class Article extends Stamped {
  @IsString() title!: string;
  static _OPENAPI_METADATA_FACTORY = () => ({ title: { type: () => String }, note: { type: () => String } });
}

@Controller()
class Unchecked {
  @Post('a') first(@Payload() _named: Named, @Payload() _text: string) {}
  @Post('b') second(@Payload() _named: Named) {}
  @Post('c') piped(@Payload({ transform: (value) => value }) _named: Named) {}
  @Post('d') list(@Body() _all: Named[]) {}
  @Post('e') article(@Body() _article: Article) {}
  @OnMessage message() {}
  @OnMessage @SkipClasswire() meant() {}
  @OnMessage @UsePipes(ValidationPipe) @UseInterceptors(ClassSerializerInterceptor) bound() {}
}

@Injectable()
class Live {
  @OnSocket chat() {}
  @OnQuery users() {}
}

export const unchecked = (): App => ({
  imports: [ClasswireModule.forRoot()],
  controllers: [Unchecked],
  providers: [Live],
});

class Cat {
  @SerializedName('v1', { until: '1' }) @SerializedName('v2', { since: '2', until: '2' }) name: string = 'Tom';
}

@Controller({ path: 'v1', version: ['1', '2', VERSION_NEUTRAL] })
class Cats {
  @Get(['cats', 'v2/kittens/:name']) one() {
    return new Cat();
  }
}

const versioned =
  (versioning: object, prefix = '') =>
  (): App => ({
    imports: [ClasswireModule.forRoot({ serializer: new Serializer({ versions: ['1', '2', '3'], version: '3' }) })],
    controllers: [Cats],
    setUp: (app) => app.setGlobalPrefix(prefix).enableVersioning(versioning),
  });

export const byUri = versioned({ type: VersioningType.URI });
export const belowPrefix = versioned({ type: VersioningType.URI }, 'api/v2');
export const byBareUri = versioned({ type: VersioningType.URI, prefix: false }, '1');

@Controller()
class Unversioned {
  @Post() create(@Body() named: Named) {
    return named;
  }
  @Get() cat() {
    return new Cat();
  }
}

export const unversioned = (): App => ({ imports: [ClasswireModule.forRoot()], controllers: [Unversioned] });
