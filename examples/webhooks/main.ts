// Reads GitHub's example `pull_request` webhooks into classes, writes one for several audiences, and shows the
// issues of a damaged one. Run it with `npm start`.
import definitions from '@octokit/webhooks-examples';
import { Serializer } from 'classwire';
import { Action, PullRequestEvent } from './models';

const serializer = new Serializer({ naming: 'snake_case' });

const bodies = definitions
  .filter(({ name }) => name === 'pull_request')
  .flatMap(({ examples }) => examples.map((example) => JSON.stringify(example)));

const events = bodies.map((body) => serializer.deserialize(body, PullRequestEvent));
console.log(`Read ${events.length} pull_request webhooks into checked instances.`);

const index = events.findIndex(({ action }) => action === Action.Labeled);
const event = events[index];
console.log('\nOne of them:');
console.dir(event, { depth: null, breakLength: 120 });

for (const version of ['1.0', '2.0']) {
  for (const groups of [['Default'], ['Default', 'admin']]) {
    console.log(`\nVersion ${version}, groups ${groups.join(' + ')}:`);
    console.log(serializer.serialize(event, { version, groups }));
  }
}

const damaged = JSON.parse(bodies[index]);
damaged.action = 'exploded';
damaged.pull_request.number = '2';
damaged.pull_request.created_at = '2019-02-30T15:20:33Z';
damaged.pull_request.labels[0].name = null;
delete damaged.pull_request.user.login;

const result = serializer.tryDeserialize(JSON.stringify(damaged), PullRequestEvent);
if (!result.ok) {
  console.log(`\nA damaged copy has ${result.error.issues.length} issues:`);
  for (const { path, code, message } of result.error.issues) {
    console.log(`  ${path.join('.')}: ${message} (${code})`);
  }
}
