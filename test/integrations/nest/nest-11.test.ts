import { testApplications } from './applications';
import { testPeers } from './peers';

describe('Nest 11', () => {
  testApplications('nest-11');
  testPeers('nest-11');
});
