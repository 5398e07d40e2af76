// An application whose classes are only in part decorated for class-validator and class-transformer.
import {
  Body,
  ConflictException,
  Controller,
  Get,
  ParseArrayPipe,
  Post,
  SerializeOptions,
  UnauthorizedException,
} from '@nestjs/common';
import { ApiOkResponse, ApiProperty, ApiPropertyOptional, DocumentBuilder } from '@nestjs/swagger';
import { Exclude, Expose, Type } from 'class-transformer';
import { Allow, IsOptional, IsString, ValidateBy } from 'class-validator';
import { ReadOnly, SerializedName } from 'classwire';
import { ClasswireModule, createOpenApiDocument, Returns } from 'classwire/nest';
import type { App } from './main';

class Badge {
  @ApiProperty() @SerializedName('badge_name') name!: string;
  @ApiProperty() internal!: string;
  @ReadOnly() isGold: boolean = false;
}

// A property with `declare` leaves no trace in the class, as any does without `useDefineForClassFields`.
class Author {
  @ApiProperty() declare id: number;
  @ApiProperty({ enum: ['free', 'paid'] }) plan!: string;
  @ApiPropertyOptional({ type: () => [Badge] }) badges?: Badge[];
  @ApiProperty({ name: 'joined_at' }) @Expose({ name: 'joined_at' }) joinedAt!: Date;
  @ApiProperty() @Expose({ groups: ['admin'] }) notes!: string;
  @ApiProperty() @Exclude() hash!: string;
  @ApiProperty() get unexposed(): string {
    return 'secret';
  }
}

class Review {
  @ApiProperty({ minimum: 1 }) declare stars: number;
}

class Shelf {
  @Exclude() declare code: string;
}

class Cover {
  @Allow() colour?: string;
  width?: number;
}

@Exclude()
class Closed {
  @Expose() name?: string;
  unexposed?: string;
}

async function isFree(title: string): Promise<boolean> {
  if (title === 'taken') throw new ConflictException('That title is taken.');
  if (title === 'down') throw new Error('The database is down.');
  return true;
}

class CreateBook {
  @IsString() @ValidateBy({ name: 'isFree', validator: { validate: isFree } }) title!: string;
  @ApiProperty() declare subtitle: string;
  isbn?: string;
  @Exclude({ toClassOnly: true }) ownerId?: number;
  @IsOptional() @Type(() => Cover) cover?: Cover;
  @IsOptional() @Type(() => Shelf) shelf?: Shelf;
  @IsOptional() @Type(() => Closed) closed?: Closed;
  @IsOptional() @Type(() => Badge) badge?: Badge;
}

@Controller('books')
class Books {
  @Post() create(@Body() book: CreateBook) {
    return book;
  }
  @Post('again') again(@Body() _book: CreateBook) {}
  @Post('covers') covers(@Body(new ParseArrayPipe({ items: Cover })) covers: Cover[]) {
    return covers;
  }
  @Get('authors') @ApiOkResponse({ type: [Author] }) @SerializeOptions({ type: Author }) authors() {
    return [{ id: 1, plan: 'free', notes: 'n', hash: 'h' }];
  }
  @Get('review') @Returns(() => Review) review() {}
}

function rolesOf({ headers }): string[] {
  if (headers['x-token'] === 'expired') throw new UnauthorizedException();
  return [];
}

export const books = (): App => ({
  imports: [ClasswireModule.forRoot({ groups: rolesOf })],
  controllers: [Books],
  setUp(app) {
    const document = createOpenApiDocument(app, new DocumentBuilder().build());
    app.getHttpAdapter().get('/document', (_request, response) => response.send(document));
  },
});

@Controller()
class Batches {
  @Post('badges') badges(@Body(new ParseArrayPipe({ items: Badge })) _badges: Badge[]) {}
  @Post('books') books(@Body(new ParseArrayPipe({ items: CreateBook })) _books: CreateBook[]) {}
}

export const batches = (): App => ({ imports: [ClasswireModule.forRoot()], controllers: [Batches] });
