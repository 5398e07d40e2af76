import { testDocuments } from './documents';

describe('Swagger 11', () => testDocuments('nest-11'));
