// The classes and the controller of a small user API. Version 2 renames `name` and adds `tags`.
import { Body, Controller, Get, NotFoundException, Param, Patch, Post, Query } from '@nestjs/common';
import { IsEmail, Max, Min, MinLength } from 'class-validator';
import { Field, Groups, ReadOnly, SerializedName, Since, t, Type, WriteOnly } from 'classwire';
import { Accepts, OmitType, PartialType, Returns } from 'classwire/nest';

export class User {
  @ReadOnly() @Field(() => t.int, { example: 1 }) id!: number;

  @SerializedName('name', { until: '1' }) @Field({ example: 'Ada' }) displayName!: string;

  @IsEmail() @Field({ example: 'ada@example.com' }) email!: string;

  @WriteOnly() @MinLength(8) @Field({ example: 'a long phrase' }) password!: string;

  @Since('2') @Type(() => [String]) tags: string[] = [];

  @ReadOnly() createdAt: Date = new Date();

  @Groups('admin') @Field({ optional: true }) notes?: string;
}

export class UpdateUser extends PartialType(OmitType(User, ['password'])) {}

export class Search {
  @Field({ optional: true, description: 'A part of the name.' }) q?: string;

  @Min(1) @Max(100) @Type(() => t.int) limit = 20;
}

@Controller({ path: 'users', version: ['1', '2'] })
export class UsersController {
  private readonly users: User[] = [];

  @Get()
  @Returns(() => [User])
  list(@Query() { q = '', limit }: Search): User[] {
    return this.users.filter(({ displayName }) => displayName.includes(q)).slice(0, limit);
  }

  @Post()
  @Returns(() => User)
  create(@Body() user: User): User {
    user.id = this.users.push(user);
    return user;
  }

  @Get(':id')
  @Returns(() => User)
  find(@Param('id') id: number): User {
    const user = this.users.find((each) => each.id === id);
    if (user === undefined) throw new NotFoundException();
    return user;
  }

  // With `partial`, the defaults of fields that were not sent stay out of the changes.
  @Patch(':id')
  @Accepts({ partial: true })
  @Returns(() => User)
  update(@Param('id') id: number, @Body() changes: UpdateUser): User {
    return Object.assign(this.find(id), changes);
  }
}
