import { testDocuments } from './documents';

describe('Swagger 7', () => testDocuments('nest-10'));
describe('Swagger 12', () => testDocuments('nest-12'));
