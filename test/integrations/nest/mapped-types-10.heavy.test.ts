// The tests of mapped types, on Swagger 7.
const mockPackage = (name: string) => jest.requireActual(`../../environments/nest-10/node_modules/${name}`);

jest.mock('@nestjs/swagger', () => mockPackage('@nestjs/swagger'));
jest.mock('class-validator', () => mockPackage('class-validator'));
jest.mock('class-transformer', () => mockPackage('class-transformer'));
jest.mock('class-transformer/cjs/storage', () => mockPackage('class-transformer/cjs/storage'));

require('./mapped-types.test');

export {};
