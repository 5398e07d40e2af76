// What every ORM keeps in a JSON column, and loads as a plain object.
import { Field, ReadOnly } from 'classwire';

export class Preferences {
  @Field() theme: string = 'light';
  @Field() language: string = 'en';
  @ReadOnly() quota: number = 0;
}
