import { testApplications } from './applications';
import { testPeers } from './peers';

describe('Nest 12', () => {
  testApplications('nest-12');
  testPeers('nest-12');
});
