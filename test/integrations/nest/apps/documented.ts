// An application that documents itself in every way that Swagger offers.
import { Body, Controller, Get, Param, Patch, Post, Put, Query, VERSION_NEUTRAL, Version } from '@nestjs/common';
import * as swagger from '@nestjs/swagger';
import { ApiOkResponse, ApiProperty, ApiPropertyOptional, getSchemaPath } from '@nestjs/swagger';
import * as ct from 'class-transformer';
import * as cv from 'class-validator';
import { Field, Groups, ReadOnly, SerializedName, Serializer, t, Type } from 'classwire';
import { Accepts, ClasswireModule, createOpenApiDocument, Returns } from 'classwire/nest';
import type { App } from './main';

enum Plan {
  Free = 'free',
  Paid = 'paid',
}
enum Rank {
  Low,
  High,
}

/** Swagger 7 has no `@ApiSchema`. */
const named = (name: string) => (swagger as any).ApiSchema?.({ name, description: 'Renamed.' }) ?? (() => undefined);
const isSent = (_: object, value: unknown) => value !== undefined;
const refTo = (cls: new () => object) => ({ $ref: getSchemaPath(cls) });

@named('Place')
class Address {
  @ApiProperty({ example: 'Oslo', minLength: 2 }) @cv.IsString() city!: string;
}

class Badge {
  @ApiProperty({ pattern: '^[a-z]+$' }) @cv.IsString() code!: string;
}

class Cat {
  @ApiProperty() @ct.Expose() kind!: string;
  @ApiProperty({ maximum: 9 }) lives!: number;
  @ApiProperty() @ct.Exclude() chip!: string;
}

class Dog {
  @ApiProperty() kind!: string;
}

const PETS = { oneOf: [refTo(Cat), refTo(Dog)], discriminator: { propertyName: 'kind' } };

@swagger.ApiExtraModels(Cat, Dog)
class SignUp {
  @ApiProperty({ description: 'Shown.', title: 'Name', maxLength: 20 }) @cv.Length(2, 30) name!: string;
  @ApiProperty({ type: String }) @cv.IsNotEmpty() nick!: string | null;
  @ApiProperty({ format: 'password', writeOnly: true }) @cv.MinLength(8) password!: string;
  @ApiPropertyOptional() @cv.IsOptional() @cv.IsEmail() email?: string;
  @ApiProperty({ type: 'integer', format: 'int32', maximum: 120, multipleOf: 1 }) @cv.IsPositive() age!: number;
  @ApiProperty({ minimum: 0, exclusiveMinimum: true, default: 1 }) @cv.IsInt() @cv.Max(9) seats!: number;
  @ApiProperty({ enum: Plan, enumName: 'Plan', default: Plan.Free }) @cv.IsEnum(Plan) plan!: Plan;
  @ApiPropertyOptional({ enum: Plan, enumName: 'Plan' }) @cv.IsOptional() @cv.IsString() next?: Plan;
  @ApiProperty({ enum: Plan, enumName: 'Plan', isArray: true }) @cv.IsEnum(Plan, { each: true }) past!: Plan[];
  @ApiPropertyOptional({ enum: ['s', 'm'] }) @cv.IsOptional() @cv.IsString() size?: string;
  @ApiProperty({ enum: Rank }) @cv.IsEnum(Rank) rank!: Rank;
  @ApiProperty({ type: [String], maxItems: 3, uniqueItems: true }) @cv.IsString({ each: true }) tags!: string[];
  @ApiProperty({ type: [Number] }) @cv.IsArray() scores!: number[];
  @ApiProperty() @cv.IsInt({ each: true }) counts!: number[];
  @ApiProperty({ minimum: 1 }) @cv.IsInt() floor!: number | null;
  @ApiProperty({ type: Number, nullable: true }) @cv.IsOptional() @cv.IsNumber() height!: number | null;
  @ApiProperty({ deprecated: true }) @ct.Type(() => Date) @cv.IsDate() born!: Date;
  @ApiProperty({ description: 'Home.' }) @cv.ValidateNested() @ct.Type(() => Address) address!: Address;
  @ApiPropertyOptional() @cv.IsOptional() @cv.ValidateNested() @ct.Type(() => Address) office?: Address;
  @ApiProperty({ enum: ['dark'], nullable: true }) @cv.IsOptional() @cv.IsString() theme!: string | null;
  @ApiProperty({ type: [Address] }) @cv.ValidateNested() @ct.Type(() => Address) others!: Address[] | null;
  @ApiPropertyOptional({ type: () => Badge, nullable: true }) @cv.IsOptional() badge?: Badge | null;
  @ApiProperty(PETS) @cv.IsObject() pet!: Cat | Dog;
  @ApiProperty({ type: 'object', additionalProperties: { type: 'number' } }) @cv.IsObject() prices!: object;
  @ApiProperty({ name: 'time_zone', example: 'UTC' }) @ct.Expose({ name: 'time_zone' }) @cv.IsString() zone!: string;
  @ApiProperty({ default: 'en' }) @cv.IsString() language: string = 'en';
  @ApiProperty() unread!: string;
}

class Filter {
  @ApiProperty() @cv.IsString() city!: string;
}

class Browse {
  @ApiPropertyOptional({ enum: ['old', 'new'] }) @cv.ValidateIf(isSent) @cv.IsIn(['old', 'new']) first?: string;
  @ApiPropertyOptional({ maximum: 30, default: 5 }) @cv.ValidateIf(isSent) @ct.Type(() => Number) size?: number;
  @ApiPropertyOptional({ enum: Plan, enumName: 'Plan' }) @cv.IsOptional() @cv.IsEnum(Plan) plan?: Plan;
  @ApiPropertyOptional({ type: String, description: 'JSON.' })
  @ct.Transform(({ value }) => value && ct.plainToInstance(Filter, JSON.parse(value)))
  @ct.Type(() => Filter)
  @cv.IsOptional()
  filter?: Filter | null;
  @ApiPropertyOptional({ type: String, example: '1,2' })
  @ct.Transform(({ value }) => value?.split(','))
  @cv.IsOptional()
  @cv.IsArray()
  ids?: string[];
  @ApiPropertyOptional({ type: String }) @ct.Type(() => Number) @cv.IsOptional() @cv.IsInt() cursor?: number;
  @ApiProperty({ name: 'q', minLength: 2 }) @ct.Expose({ name: 'q' }) @cv.IsString() text!: string;
}

class Slug {
  @ApiProperty({ pattern: '^[a-z]+$' }) @cv.MaxLength(9) slug!: string;
}

/** As Swagger's compiler plugin leaves a class. */
class Note {
  @cv.IsString() title!: string;
  @cv.IsOptional() stars?: number;
  @cv.IsOptional() badges?: Badge[];
  static _OPENAPI_METADATA_FACTORY() {
    return {
      title: { required: true, type: () => String, description: 'From a comment.', maxLength: 80 },
      stars: { required: false, type: () => Number, default: 3, minimum: 1 },
      badges: { required: false, type: () => [Badge] },
    };
  }
}

class Member {
  @ApiProperty({ format: 'uuid', readOnly: true }) id!: string;
  @ApiProperty({ type: String, nullable: true }) nick!: string | null;
  @ApiProperty({ enum: Plan, enumName: 'Plan' }) plan!: Plan;
  @ApiProperty({ type: () => Member, nullable: true }) @ct.Type(() => Member) mentor!: Member | null;
  @ApiProperty(PETS) pet!: Cat | Dog;
  @ApiProperty() @ct.Exclude() hash!: string;
}

class Page {
  @ApiProperty({ type: [Member] }) items!: Member[];
}

class Failure {
  @ApiProperty() reason!: string;
}

class Event {
  @ApiProperty() member!: Member;
}

class Account {
  @ReadOnly() id!: number;
  @ApiProperty({ maximum: 99, description: 'Years.' }) @Type(() => t.int) age!: number;
  @ApiProperty({ enum: ['a', 'b'], default: 'a' }) @SerializedName('account_kind') kind!: string;
  @ApiProperty({ enum: Rank, default: Rank.Low }) @Type(() => t.enum(Rank, { by: 'name' })) rank!: Rank;
  @ApiProperty() @Type(() => t.date('date')) since!: Date;
  @ApiProperty() @Groups('admin') notes!: string;
}

class Tag {
  @ApiProperty() @Field() label!: string;
}

@Controller('members')
class Members {
  @Post()
  @swagger.ApiCreatedResponse({ type: Member })
  @swagger.ApiConflictResponse({ type: Failure })
  create(@Body() _signUp: SignUp) {}

  @Get()
  @swagger.ApiQuery({ name: 'trace', required: false, enum: ['on', 'off'] })
  @ApiOkResponse({ type: Page })
  list(@Query() _browse: Browse, @Query('last') _last: string) {}

  @Get('wrapped')
  @Returns(() => Member)
  @ApiOkResponse({ schema: { type: 'object', properties: { data: refTo(Member) } } })
  wrapped() {}

  @Put(':slug/:page')
  @swagger.ApiParam({ name: 'page', type: 'integer', description: 'From 1.' })
  @swagger.ApiBody({ type: Note, description: 'The note.', examples: { short: { value: { title: 'a' } } } })
  note(@Param() _slug: Slug, @Param('page') _page: number, @Body() _note: Note) {}

  @Patch('badge')
  @swagger.ApiBody({ schema: { type: 'object', properties: { code: { type: 'string', example: 'gold' } } } })
  badge(@Body() _badge: Badge) {}

  @Post('photo')
  @swagger.ApiConsumes('multipart/form-data')
  photo(@Body() _member: Member) {}

  @Post('accounts') @swagger.ApiCreatedResponse({ type: [Account] }) accounts(@Body() _account: Account) {}
  @Post('tags') @swagger.ApiCreatedResponse({ type: Tag }) tag(@Body() _tag: Tag) {}
}

class Price {
  @ApiProperty({ minimum: 0, exclusiveMinimum: true }) @Field() amount!: number;
  @Field(() => String, { nullable: true, example: 'EUR' }) currency!: string | null;
}

/** Another class with the name `Badge`. */
const Medal = (() => {
  class Badge {
    @ApiProperty({ enum: ['gold'] }) @Field() code!: string;
  }
  return Badge;
})();

/** Swagger sees none of these classes. */
@Controller('prices')
class Prices {
  @Put() @Accepts(() => [Price]) @Returns(() => Medal) replace(@Body() _prices: Price[]) {}
}

function serve(app: any, documents: object): void {
  app.getHttpAdapter().get('/documents', (_request, response) => response.send(documents));
}

export const rich = (): App => ({
  imports: [ClasswireModule.forRoot()],
  controllers: [Members, Prices],
  setUp(app) {
    const documents = ['3.0.0', '3.1.0'].map((openapi) => {
      const config = { ...new swagger.DocumentBuilder().build(), openapi };
      const options = { extraModels: [Event] };
      return {
        nests: swagger.SwaggerModule.createDocument(app, config, options),
        ours: createOpenApiDocument(app, config, options),
        sameNames: createOpenApiDocument(app, config, { ...options, keepSchemaNames: true }),
      };
    });
    serve(app, documents);
  },
});

class Listing {
  @Get() @Returns(() => Tag) list() {}
  @Version('2') @Get('new') fresh() {}
}

@Controller({ path: 'neutral', version: VERSION_NEUTRAL })
class Neutral extends Listing {}

@Controller({ path: 'both', version: ['1', '2'] })
class Both extends Listing {}

@Controller({ path: 'late', version: '2' })
class Late extends Both {
  @Version('1') @Get('old') old() {}
}

const inheriting = (options: object) => (): App => ({
  imports: [ClasswireModule.forRoot({ serializer: new Serializer(options) })],
  controllers: [Neutral, Both, Late],
  setUp(app) {
    app.enableVersioning();
    const config = new swagger.DocumentBuilder().build();
    const [v1, v2] = ['1', '2'].map((version) => createOpenApiDocument(app, config, { version }));
    serve(app, { v1, v2, nests: swagger.SwaggerModule.createDocument(app, config) });
  },
});

export const inherited = inheriting({});
export const published = inheriting({ versions: ['1', '2'] });
export const defaulted = inheriting({ versions: ['1', '2'], version: '2' });
