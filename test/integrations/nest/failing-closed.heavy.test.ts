import { testFailingClosed } from './failing-closed';

describe.each(['nest-10', 'nest-11', 'nest-12'])('%s', testFailingClosed);
