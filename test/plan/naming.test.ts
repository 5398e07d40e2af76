import { ExclusionPolicy, Field, OptionsError, Serializable, SerializedName, t, Type } from 'classwire';
import { issuesOf, onBothEngines } from '../support/engines';

const STYLES = ['snake_case', 'kebab-case', 'camelCase', 'PascalCase', 'SCREAMING_SNAKE_CASE'] as const;

/** A property, then its key in each of the styles. */
const KEYS = [
  'firstName first_name first-name firstName FirstName FIRST_NAME',
  'userID user_id user-id userId UserId USER_ID',
  'HTMLParser html_parser html-parser htmlParser HtmlParser HTML_PARSER',
  'toHTMLText to_html_text to-html-text toHtmlText ToHtmlText TO_HTML_TEXT',
  'address2 address2 address2 address2 Address2 ADDRESS2',
  'address2Line address2_line address2-line address2Line Address2Line ADDRESS2_LINE',
  'Name name name name Name NAME',
  'snake_Mixed snake_mixed snake-mixed snakeMixed SnakeMixed SNAKE_MIXED',
  '_id _id _id _id _Id _ID',
  'monÉtat mon_état mon-état monÉtat MonÉtat MON_ÉTAT',
].map((line) => line.split(' '));

class Name {
  @Field() firstName: string = 'Ada';
}

onBothEngines((serializer) => {
  describe('naming', () => {
    it.each(KEYS)('spells %s as %s, %s, %s, %s and %s, in both directions', (property, ...keys) => {
      class Sample {
        [property: string]: unknown;
      }
      Field(() => Number)(Sample.prototype as any, property);
      const sample = Object.assign(new Sample(), { [property]: 1 });
      STYLES.forEach((naming, index) => {
        expect(serializer.toPlain(sample, { naming })).toEqual({ [keys[index]]: 1 });
        expect(serializer.fromPlain({ [keys[index]]: 1 }, Sample, { naming })).toEqual(sample);
      });
      expect(serializer.toPlain(sample)).toEqual({ [property]: 1 });
    });

    it('reads the derived key only, and reports issues under it', () => {
      const options = { naming: 'snake_case', unknownKeys: 'reject' } as const;
      expect(issuesOf(() => serializer.fromPlain({ firstName: 'x', first_name: 1 }, Name, options))).toEqual([
        'first_name type',
        'firstName unknown_key',
      ]);
    });

    it('leaves stated names and the keys of data alone', () => {
      class Document {
        @SerializedName('KeepMe') keptName: number = 1;
        @Type(() => t.record(Name)) byRole = { teamLead: new Name() };
        @Type(() => t.unknown) rawData: unknown = { someKey: 1 };
      }
      expect(serializer.toPlain({ topLevel: new Document() }, { naming: 'snake_case' })).toEqual({
        topLevel: { KeepMe: 1, by_role: { teamLead: { first_name: 'Ada' } }, raw_data: { someKey: 1 } },
      });
    });

    it('applies to getters, methods and undecorated properties', () => {
      @ExclusionPolicy('none')
      class Cart {
        itemCount = 1;
        @Field() get netPrice(): number {
          return 2;
        }
        @Field() getGrossPrice(): number {
          return 3;
        }
        @Field() isEmpty(): boolean {
          return false;
        }
        @Field() getaway(): number {
          return 4;
        }
      }
      expect(serializer.serialize(new Cart(), { naming: 'kebab-case' })).toBe(
        '{"item-count":1,"net-price":2,"gross-price":3,"is-empty":false,"getaway":4}',
      );
    });

    it('takes a function, and tells two of the same source apart', () => {
      const prefixed = (prefix: string) => (property: string) => prefix + property;
      expect(serializer.toPlain(new Name(), { naming: prefixed('a_') })).toEqual({ a_firstName: 'Ada' });
      expect(serializer.toPlain(new Name(), { naming: prefixed('b_') })).toEqual({ b_firstName: 'Ada' });
    });

    it('refuses an unknown style, and a function that gives no string', () => {
      expect(() => serializer.serialize(new Name(), { naming: 'snakecase' as never })).toThrow(OptionsError);
      expect(() => serializer.serialize(new Name(), { naming: () => undefined as never })).toThrow(OptionsError);
    });

    it("of a class wins over the call's, for its subclasses but not for the classes that it holds", () => {
      @Serializable({ naming: 'PascalCase' })
      class Legacy {
        @Field() fullName: Name = new Name();
      }
      class Newer extends Legacy {
        @Field() zipCode: string = 'N1';
      }
      expect(serializer.toPlain(new Newer(), { naming: 'snake_case' })).toEqual({
        FullName: { first_name: 'Ada' },
        ZipCode: 'N1',
      });
    });

    it('does not change how a row is read for output', () => {
      expect(serializer.toPlain({ firstName: 'Bo', first_name: 'no' }, { type: Name, naming: 'snake_case' })).toEqual({
        first_name: 'Bo',
      });
    });
  });
});
