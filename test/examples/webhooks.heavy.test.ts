import { execSync } from 'node:child_process';
import { join } from 'node:path';
import definitions from '@octokit/webhooks-examples';
import { Serializer } from 'classwire';
import { Account, Branch, Label, PullRequest, PullRequestEvent, Repository } from '../../examples/webhooks/models';

const payloads: any[] = definitions.find(({ name }) => name === 'pull_request')!.examples;

const publicAccount = ({ login }) => ({ login });
const adminAccount = ({ login, id, site_admin }) => ({ login, id, site_admin });
const isoDate = (text: string | null) => text && new Date(text).toISOString();

/** What a payload should look like in one view, worked out without the serializer. */
function expectedView(payload: any, version: string, admin: boolean) {
  const { action, repository, pull_request: pull, requested_reviewer: reviewer } = payload;
  const account = admin ? adminAccount : publicAccount;
  const versioned =
    version === '1.0'
      ? { assignee: pull.assignee && account(pull.assignee) }
      : {
          assignees: pull.assignees.map(account),
          labels: pull.labels.map(({ name, color }) => ({ name, color })),
          additions: pull.additions,
          deletions: pull.deletions,
          changed_lines: pull.additions + pull.deletions,
        };
  return {
    action,
    repository: { full_name: repository.full_name, ...(admin && { private: repository.private }) },
    pull_request: {
      number: pull.number,
      title: pull.title,
      state: pull.state,
      user: account(pull.user),
      head: { ref: pull.head.ref, ...(admin && { sha: pull.head.sha }) },
      created_at: isoDate(pull.created_at),
      closed_at: isoDate(pull.closed_at),
      ...versioned,
    },
    ...(admin && reviewer && { requested_reviewer: account(reviewer) }),
  };
}

const views = [
  { version: '1.0', groups: ['Default'] },
  { version: '1.0', groups: ['Default', 'admin'] },
  { version: '2.0', groups: ['Default'] },
  { version: '2.0', groups: ['Default', 'admin'] },
];

describe('npm start', () => {
  let lines: string[];

  beforeAll(() => {
    lines = execSync('npm start --silent', { cwd: join(__dirname, '../..'), encoding: 'utf8' }).split('\n');
  });

  it('reads every example payload', () => {
    expect(payloads.length).toBeGreaterThan(20);
    expect(lines[0]).toBe(`Read ${payloads.length} pull_request webhooks into checked instances.`);
  });

  it.each(views)('prints an event as version $version for $groups', ({ version, groups }) => {
    const printed = lines[lines.indexOf(`Version ${version}, groups ${groups.join(' + ')}:`) + 1];
    const payload = payloads.find(({ action }) => action === 'labeled');
    expect(JSON.parse(printed)).toEqual(expectedView(payload, version, groups.includes('admin')));
  });

  it('prints every issue of the damaged payload, at the keys that GitHub sends', () => {
    const issues = lines.slice(lines.indexOf('A damaged copy has 5 issues:') + 1).filter(Boolean);
    expect(issues).toEqual([
      expect.stringMatching(/^ {2}action: .+ \(value\)$/),
      '  pull_request.number: expected an integer, got a string (type)',
      expect.stringMatching(/^ {2}pull_request\.user\.login: .+ \(required\)$/),
      expect.stringMatching(/^ {2}pull_request\.created_at: .+ \(value\)$/),
      expect.stringMatching(/^ {2}pull_request\.labels\.0\.name: .+ \(null\)$/),
    ]);
  });
});

describe.each(['generate', 'interpret'] as const)('the webhook models on the %s engine', (engine) => {
  const serializer = new Serializer({ engine, naming: 'snake_case' });
  const read = (payload: unknown) => serializer.deserialize(JSON.stringify(payload), PullRequestEvent);

  it('hold the values of each payload, in real instances', () => {
    const account = ({ login, id, site_admin }) => Object.assign(new Account(login), { id, isStaff: site_admin });

    for (const payload of payloads) {
      const { action, repository, pull_request: pull, requested_reviewer: reviewer } = payload;
      const expected = new PullRequestEvent(
        action,
        Object.assign(new Repository(repository.full_name), { isPrivate: repository.private }),
        Object.assign(new PullRequest(pull.number, pull.title), {
          state: pull.state,
          author: account(pull.user),
          head: new Branch(pull.head.ref, pull.head.sha),
          createdAt: new Date(pull.created_at),
          closedAt: pull.closed_at && new Date(pull.closed_at),
          assignee: pull.assignee && account(pull.assignee),
          assignees: pull.assignees.map(account),
          labels: pull.labels.map(({ name, color }) => new Label(name, color)),
          additions: pull.additions,
          deletions: pull.deletions,
        }),
      );
      expected.requestedReviewer = reviewer && account(reviewer);
      expect(read(payload)).toStrictEqual(expected);
    }
  });

  it.each(views)('write each payload as version $version for $groups', ({ version, groups }) => {
    for (const payload of payloads) {
      const text = serializer.serialize(read(payload), { version, groups });
      expect(JSON.parse(text)).toEqual(expectedView(payload, version, groups.includes('admin')));
    }
  });

  it.each(views)('read back what they wrote as version $version for $groups', (view) => {
    for (const payload of payloads) {
      const text = serializer.serialize(read(payload), view);
      expect(serializer.serialize(serializer.deserialize(text, PullRequestEvent, view), view)).toBe(text);
    }
  });
});
