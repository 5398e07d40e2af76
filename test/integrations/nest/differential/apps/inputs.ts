// Each source and shape of input, under the options that most applications have.
import { Body, Controller, createParamDecorator, Get, Param, ParseIntPipe, Patch, Post, Query } from '@nestjs/common';
import { PartialType } from '@nestjs/swagger';
import { Transform, Type } from 'class-transformer';
import { ArrayMinSize, IsBoolean, IsDate, IsEnum, IsInt, IsOptional, IsString, Max } from 'class-validator';
import { ValidateIf, ValidateNested } from 'class-validator';
import { badRequest, type Call, type Scenario, shown } from './scenario';
import { Moved, ValidationPipe } from './side';

enum Speed {
  Slow = 'slow',
  Fast = 'fast',
}

class Line {
  @Moved() @IsString() sku!: string;
  @IsInt({ message: 'Count in whole numbers.' }) @Max(9) count!: number;
}

class Order {
  @Moved() @IsString() title!: string;
  @Transform(({ value }) => value?.trim?.() ?? value) @IsOptional() @IsString() note?: string;
  @IsEnum(Speed) speed: Speed = Speed.Slow;
  @ValidateIf((order) => order.speed === Speed.Fast) @IsString() phone?: string;
  @IsOptional() @Type(() => Date) @IsDate() due?: Date;
  @IsOptional() @IsString({ each: true }) tags?: string[];
  @ArrayMinSize(1) @ValidateNested({ each: true }) @Type(() => Line) lines!: Line[];
}

/** Has no decorator of classwire's itself, but leads to one. */
class Parcel {
  @ValidateNested() @Type(() => Line) line!: Line;
}

class Note {
  @IsString() text!: string;
}
class NotePatch extends PartialType(Note) {
  @Moved() @IsOptional() @IsString() reason?: string;
}

class Search {
  @Moved() @IsOptional() @IsString() q?: string;
  @Type(() => Number) @IsInt() @Max(50) limit: number = 10;
  @Transform(({ value }) => value === 'true') @IsOptional() @IsBoolean() open?: boolean;
  @Transform(({ value }) => [value].flat()) @IsOptional() @IsString({ each: true }) tags?: string[];
}

class Place {
  @Moved() @IsString() shop!: string;
  @Type(() => Number) @IsInt() id!: number;
}

const FromHeader = createParamDecorator((_data, context) =>
  JSON.parse(context.switchToHttp().getRequest().headers['x-line']),
);
const checking = () => new ValidationPipe({ transform: true, whitelist: true, validateCustomDecorators: true });
const seen = (...values: unknown[]) => ({ seen: shown(values) });

@Controller()
class Orders {
  @Post('order') order(@Body() order: Order) {
    return seen(order);
  }
  @Post('parcel') parcel(@Body() parcel: Parcel) {
    return seen(parcel);
  }
  @Post('part') part(@Body('line') line: Line, @Body('count') count: number) {
    return seen(line, count);
  }
  @Post('list') list(@Body() lines: Line[]) {
    return seen(lines);
  }
  @Patch('note') note(@Body() patch: NotePatch) {
    return seen(patch);
  }
  @Post('form') form(@Body() search: Search) {
    return seen(search);
  }
  @Get('search') search(@Query() search: Search) {
    return seen(search);
  }
  @Get('single') single(@Query('n') n: number, @Query('on') on: boolean, @Query('at') at: Date, @Query('s') s: Speed) {
    return seen(n, on, at, s);
  }
  @Get('place/:shop/:id') place(@Param() place: Place, @Param('id') id: number) {
    return seen(place, id);
  }
  @Get('parsed/:id') parsed(@Param('id', ParseIntPipe) id: number) {
    return seen(id);
  }
  @Get('unchecked') unchecked(@FromHeader() line: Line) {
    return seen(line);
  }
  @Get('checked') checked(@FromHeader(checking()) line: Line) {
    return seen(line);
  }
}

const line = { sku: 'a', count: 1 };
const order = { title: 't', lines: [line] };
const post = (json: unknown, status: number, path = '/order'): Call => ({ path, json, status });
const header = (value: object) => ({ 'x-line': JSON.stringify(value) });
const form = { 'content-type': 'application/x-www-form-urlencoded' };

export const inputs: Scenario = {
  app: () => ({
    controllers: [Orders],
    setUp: (app) => app.useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true })),
  }),
  calls: {
    'a least body': post(order, 201),
    'a full body': post({ ...order, note: ' n ', speed: 'fast', phone: '1', due: '2024-06-20', tags: ['a'] }, 201),
    'unknown keys': post({ ...order, id: 1, lines: [{ ...line, price: 0 }] }, 201),
    'null for optional members': post({ ...order, note: null, due: null, tags: null }, 201),
    'an empty object': post({}, 400),
    'no body': { path: '/order', method: 'POST', status: 400 },
    'a list for an object': {
      ...post([order], 400),
      whenMoved: badRequest('expected an object, got a list'),
    },
    'null for required members': post({ title: null, speed: null, lines: null }, 400),
    'mistyped members': post({ title: 1, note: 2, speed: 'warp', due: 'soon', tags: [1], lines: [line] }, 400),
    'bad items': post({ ...order, lines: [line, { sku: 1, count: 10.5 }, {}] }, 400),
    'scalars for items': post({ ...order, lines: [1, null] }, 400),
    'a scalar for a list': post({ ...order, lines: 'a' }, 400),
    'an empty list': post({ ...order, lines: [] }, 400),
    'a member that another makes required': post({ ...order, speed: 'fast' }, 400),
    'broken JSON': { path: '/order', body: '{"title"', status: 400 },
    'a class that leads to another': post({ line, id: 1 }, 201, '/parcel'),
    'a bad value in a class that leads to another': post({ line: { count: 10 } }, 400, '/parcel'),
    'parts of a body': post({ line, count: '2' }, 201, '/part'),
    'a bad part of a body': post({ line: { sku: 1, count: 1 } }, 400, '/part'),
    'an absent part of a body': post({}, 400, '/part'),
    'a list without an item type': post([line, 1], 201, '/list'),
    "a subclass of Nest's mapped type": { ...post({ reason: 'r' }, 200, '/note'), method: 'PATCH' },
    "a bad value for Nest's mapped type": { ...post({ text: 1 }, 400, '/note'), method: 'PATCH' },
    'a form': { path: '/form', headers: form, body: 'q=a&limit=5&open=true', status: 201 },
    'no query': { path: '/search', status: 200 },
    'a query': { path: '/search?q=a&limit=5&open=true&tags=a&other=1', status: 200 },
    'a repeated key in a query': { path: '/search?tags=a&tags=b', status: 200 },
    'a bad query': { path: '/search?limit=99&q=a&q=b', status: 400 },
    'text for a number in a query': { path: '/search?limit=many', status: 400 },
    'single values of a query': { path: '/single?n=2&on=true&at=2024-06-20&s=fast', status: 200 },
    'absent values of a query': { path: '/single', status: 200 },
    params: { path: '/place/main/4', status: 200 },
    'bad params': { path: '/place/main/4.5', status: 400 },
    'a param with a pipe of its own': { path: '/parsed/4', status: 200 },
    'a custom decorator': { path: '/unchecked', headers: header({ sku: 1 }), status: 200 },
    'a checked custom decorator': { path: '/checked', headers: header({ ...line, id: 1 }), status: 200 },
    'a bad value of a checked custom decorator': { path: '/checked', headers: header({ sku: 1 }), status: 400 },
  },
};
