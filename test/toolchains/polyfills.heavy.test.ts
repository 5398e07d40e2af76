// classwire beside other polyfills of `Reflect.metadata`, and in place of one.
import { outputOf, typeErrorsOf } from '../integrations/projects';

const POLYFILLS = ['@abraham/reflection', 'reflect-metadata-0.1', 'reflect-metadata-0.2'];
const INSTALLED = Object.fromEntries(POLYFILLS.map((name) => [name, `polyfills/node_modules/${name}`]));

const CLASSWIRE = "const { Field, serializer } = require('classwire');";
const MODEL = `
  class User {
    constructor(@Field() readonly id: number) {}
    @Field() born!: Date;
  }`;
const READ = `serializer.tryDeserialize('{"id":"1","born":"soon"}', User).error.issues.map(({ path }) => path[0])`;

const resultOf = (statements: string[], expression: string) =>
  outputOf(INSTALLED, `${statements.join('\n')}\nconsole.log(JSON.stringify(${expression}));`);

describe.each(POLYFILLS)('beside %s', (name) => {
  const polyfill = `require('${name}');`;

  it.each([
    ['first', [polyfill, CLASSWIRE, MODEL]],
    ['after classwire', [CLASSWIRE, polyfill, MODEL]],
    ['after the classes', [CLASSWIRE, MODEL, polyfill]],
  ])('fields get the emitted types when it is loaded %s', (_, statements) => {
    expect(resultOf(statements, READ)).toEqual(['id', 'born']);
  });

  it('what another library has stored before classwire loads is still there', () => {
    const statements = [polyfill, "class Service {}; Reflect.defineMetadata('scope', 'request', Service);", CLASSWIRE];
    expect(resultOf(statements, "Reflect.getMetadata('scope', Service)")).toBe('request');
  });
});

describe('an application that loads no polyfill of its own', () => {
  it('has every function that reflect-metadata gives', () => {
    const names = 'Object.getOwnPropertyNames(Reflect).sort()';
    expect(resultOf([CLASSWIRE], names)).toEqual(resultOf(["require('reflect-metadata-0.2');"], names));
  });

  it('may wrap Reflect.metadata', () => {
    const wrap = 'const { metadata } = Reflect; Reflect.metadata = (key, value) => metadata(key, value);';
    expect(resultOf([CLASSWIRE, wrap, MODEL], READ)).toEqual(['id', 'born']);
  });

  it('has the declarations of the API', () => {
    const program = "import { Field } from 'classwire'; Reflect.getOwnMetadataKeys(Field);";
    expect(typeErrorsOf('polyfills', program)).toEqual([]);
  });
});
