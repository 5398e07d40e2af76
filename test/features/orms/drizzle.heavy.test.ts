// Drizzle, whose rows are plain objects: the shared suite.
import { describeOrm } from './suite';

describeOrm({ adapter: 'drizzle', versions: { Drizzle: 'orms' }, loads: 'rows' });
