// What only `experimentalDecorators` allows: decorated parameters, emitted types, and other libraries' decorators.
import * as transformer from 'class-transformer';
import { IsEmail, Min } from 'class-validator';
import { Field, Groups, ReadOnly, SerializedName, t, Type, WriteOnly } from 'classwire';
import { IntersectionType, OmitType, PartialType, PickType } from 'classwire/nest';
import { XmlAttribute } from 'classwire/xml';
import { make, type Cases } from '../case';

class Author {
  @ReadOnly() id: number = 0;
  @SerializedName('full_name') name: string = '';
  @WriteOnly() password: string = '';
  @Groups('staff') bornOn: Date = new Date(0);
}

class Article {
  readonly heading: string;

  constructor(
    @XmlAttribute() readonly id: bigint,
    @Field({ property: 'heading' }) title: string,
    @Field() readonly author: Author,
    @Type(() => t.set(String)) readonly tags = new Set<string>(),
  ) {
    if (title === '') throw new RangeError('the heading is empty');
    this.heading = title;
  }
}

class Review extends Article {
  @Field() isPositive: boolean = false;
}

class SignUp {
  @SerializedName('e_mail') @IsEmail() email: string = 'a@example.com';
  @transformer.Expose({ name: 'years' }) @Min(18) age: number = 18;
  @transformer.Exclude() @Field() token: string = '';
}

class Paging {
  @Type(() => t.int) page = 1;
}

class AuthorPatch extends PartialType(OmitType(Author, ['bornOn'])) {}
class AuthorSearch extends IntersectionType(PickType(Author, ['id', 'name']), Paging) {}

const author = () => make(Author, { id: 7, name: 'Ada', password: 'pw', bornOn: new Date(1000) });

export const cases: Cases = {
  'constructor parameters': {
    type: Review,
    value: () => Object.assign(new Review(1n, 'Tea', author(), new Set(['a'])), { isPositive: true }),
    views: [{ groups: ['Default'] }],
    inputs: [{ id: '1', heading: '', author: {} }],
  },
  plugins: {
    type: SignUp,
    value: () => make(SignUp, { email: 'b@example.com', age: 30, token: 'tk' }),
    hasPlugins: true,
    inputs: [{ e_mail: 'nobody', years: 3 }, { token: 'sent' }],
  },
  'partial type': { type: AuthorPatch, value: () => make(AuthorPatch, { id: 7, name: 'Ada', password: 'pw' }) },
  'intersection type': { type: AuthorSearch, value: () => make(AuthorSearch, { id: 7, name: 'Ada', page: 2 }) },
};
