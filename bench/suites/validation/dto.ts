// An ordinary class-validator DTO. Both contenders read this one class.
import 'reflect-metadata';
import { Type } from 'class-transformer';
import {
  ArrayMaxSize,
  IsBoolean,
  IsEmail,
  IsIn,
  IsInt,
  IsOptional,
  IsString,
  Length,
  Matches,
  Max,
  MaxLength,
  Min,
  ValidateNested,
} from 'class-validator';

export class Address {
  @IsString() @MaxLength(80) street!: string;
  @IsString() @MaxLength(40) city!: string;
  @Matches(/^\d{5}$/) postcode!: string;
}

export class SignUp {
  @IsString() @Length(2, 40) name!: string;
  @IsEmail() email!: string;
  @IsInt() @Min(18) @Max(120) age!: number;
  @IsIn(['free', 'team', 'enterprise']) plan!: string;
  @IsBoolean() newsletter!: boolean;
  @IsOptional() @MaxLength(200) bio?: string;
  @ArrayMaxSize(5) @IsString({ each: true }) interests!: string[];
  @ValidateNested() @Type(() => Address) address!: Address;
}
