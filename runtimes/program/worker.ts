// For workerd, which refuses to generate code once it has started.
import { exerciseAll } from './exercise.ts';

export default { test: async () => console.log(`RESULT ${JSON.stringify(await exerciseAll())}`) };
