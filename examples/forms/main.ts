// Reads a query string, a posted form and a form that edits an instance. Run it with:
//   npx ts-node examples/forms/main.ts
import { Field, ReadOnly, Serializer, t, Type } from 'classwire';

const forms = new Serializer({ naming: 'snake_case', coerce: true });

class Search {
  @Field() text!: string;
  @Type(() => t.int) page = 1;
  @Type(() => [t.int]) shopIds: number[] = [];
  @Type(() => t.enum(['price', 'name'])) sortBy: 'price' | 'name' = 'name';
  @Field({ optional: true }) addedAfter?: Date;
}

class Profile {
  @Field() displayName!: string;
  @Field(() => t.int, { optional: true }) age?: number;
  /** A browser sends nothing for a box that is not ticked. Give the box `value="true"`. */
  @Field() newsletter: boolean = false;
  @ReadOnly() role: string = 'member';
}

function show(title: string, value: unknown): void {
  console.log(`\n${title}`);
  console.dir(value, { breakLength: Infinity });
}

async function main(): Promise<void> {
  const query = 'text=lamp&shop_ids=4&page=&added_after=2024-06-20';
  show(`?${query}`, forms.fromPlain(new URLSearchParams(query), Search));

  const bad = 'page=2nd&shop_ids=4&shop_ids=x&sort_by=luck';
  const result = forms.tryDeserialize(new URLSearchParams(bad), Search);
  if (!result.ok) console.log(`\n?${bad}\n${result.error.message}`);

  const body = new URLSearchParams('display_name=Ada&age=36&newsletter=true&role=admin');
  const request = new Request('https://example.com/profile', { method: 'POST', body });
  const profile = forms.fromPlain(await request.formData(), Profile);
  show(`POST ${body}`, profile);

  const edit = new URLSearchParams('age=37');
  show(`${edit}, partial`, forms.fromPlain(edit, Profile, { partial: true }));
  show(`${edit}, into the profile`, forms.fromPlain(edit, Profile, { into: profile }));
}

void main();
