// An application written only for ValidationPipe and ClassSerializerInterceptor, before and after the switch.
import {
  Body,
  ClassSerializerInterceptor,
  Controller,
  Get,
  Param,
  ParseIntPipe,
  Patch,
  Post,
  Query,
  SerializeOptions,
  UseInterceptors,
  UsePipes,
  ValidationPipe,
} from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { PartialType } from '@nestjs/swagger';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { IsArray, IsEmail, IsEnum, IsInt, IsOptional, IsString, Max, MinLength, ValidateNested } from 'class-validator';
import { Field } from 'classwire';
import { ClasswireModule, SkipClasswire } from 'classwire/nest';
import type { App } from './main';

enum Plan {
  Free = 'free',
  Paid = 'paid',
}

class AddressDto {
  @IsString() city!: string;
}

class CreateMemberDto {
  @Transform(({ value }) => value?.trim?.().toLowerCase()) @IsEmail() email!: string;
  @IsString() @MinLength(8) password!: string;
  @IsEnum(Plan) plan: Plan = Plan.Free;
  @IsOptional() @IsArray() @IsString({ each: true }) tags?: string[];
  @IsOptional() @ValidateNested() @Type(() => AddressDto) address?: AddressDto;
}

class UpdateMemberDto extends PartialType(CreateMemberDto) {}

class ListQuery {
  @IsOptional() @Type(() => Number) @IsInt() @Max(50) limit: number = 10;
  @IsOptional() @IsString() q?: string;
}

class Team {
  name = 'core';
}

class Member {
  id = 1;
  email = 'ada@example.com';
  @Exclude() password = 'secret';
  @Expose({ groups: ['admin'] }) notes = 'pays late';
  @Expose({ name: 'joined_at' }) joinedAt = new Date(0);
  @Transform(({ value }) => value.name) team = new Team();
  teams = [new Team()];
  nickname: string | null = null;

  constructor(values: object = {}) {
    Object.assign(this, values);
  }

  @Expose() get domain(): string {
    return this.email.split('@')[1];
  }
}

class Account {
  id!: number;
  @Exclude() hash!: string;
}

@Controller('members')
class Members {
  @Get() list(@Query() query: ListQuery) {
    return { items: [new Member()], query };
  }
  @Get('admin') @SerializeOptions({ groups: ['admin'] }) forAdmins() {
    return [new Member()];
  }
  @Get('rows') @SerializeOptions({ type: Account }) rows() {
    return [{ id: 2, hash: 'h' }];
  }
  @Get('flag') flag(@Query('on') on: boolean, @Query('name') name: string) {
    return { on, name };
  }
  @Get('parsed/:id') parsed(@Param('id', ParseIntPipe) id: number) {
    return id + 1;
  }
  @Get(':id') one(@Param('id') id: number) {
    return new Member({ id });
  }
  @Post() create(@Body() dto: CreateMemberDto) {
    return new Member(dto);
  }
  @Patch() update(@Body() dto: UpdateMemberDto) {
    return dto;
  }
}

const pipe = () => new ValidationPipe({ transform: true, whitelist: true });
const interceptor = { provide: APP_INTERCEPTOR, useClass: ClassSerializerInterceptor };

export const before = (): App => ({
  controllers: [Members],
  providers: [interceptor],
  setUp: (app) => app.useGlobalPipes(pipe()),
});
export const after = (): App => ({ imports: [ClasswireModule.forRoot()], controllers: [Members] });

export const leftInMain = (): App => ({ ...before(), ...after() });
export const leftAsProvider = (): App => ({ ...after(), providers: [{ provide: APP_PIPE, useValue: pipe() }] });

class Untyped {
  @Field() items!: string[];
}

@Controller('local')
@UseInterceptors(ClassSerializerInterceptor)
class Local {
  @Post() @UsePipes(pipe()) @SerializeOptions({ excludePrefixes: ['_'] }) create(@Body() dto: Untyped) {
    return new Member(dto);
  }
}

@SkipClasswire()
@Controller('local')
class Skipped extends Local {}

export const leftOnRoute = (): App => ({ ...after(), controllers: [Local] });
export const skipped = (): App => ({ ...after(), controllers: [Skipped] });
