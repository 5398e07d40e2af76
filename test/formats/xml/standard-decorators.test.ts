import * as classwire from 'classwire';
import * as decorators from 'classwire/xml';
import ts from 'typescript';
import { read, write } from './support';

it('works with standard decorators, on private members too', () => {
  const source = `
    @XmlRoot('price') @XmlNamespace('urn:p')
    class Price {
      @XmlAttribute() @Type(() => String) #currency = 'EUR';
      @XmlValue() @Type(() => Number) accessor amount = 0;
    }`;
  const { outputText } = ts.transpileModule(source, { compilerOptions: { target: ts.ScriptTarget.ES2022 } });
  const scope = { ...classwire, ...decorators };
  const Price = new Function(...Object.keys(scope), `${outputText}; return Price;`)(...Object.values(scope));
  const document = '<price xmlns="urn:p" currency="NOK">2</price>';
  expect(write(read(document, Price))).toBe(document);
});
