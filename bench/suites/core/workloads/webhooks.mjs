// The classes cover every key of the payloads, so a contender keeps as much as JSON.parse does.
import { createRequire } from 'node:module';
import { boolean, date, each, int, list, model, nullable, oneOf, optional, record, string } from '../shape.mjs';

/** String fields named `<name>_url`. */
const urls = (names) => each(names.replace(/\S+/g, '$&_url'), string);
const state = oneOf('open', 'closed');

const User = model('User', {
  login: string,
  id: int,
  ...each('node_id avatar_url gravatar_id url', string),
  ...urls('html followers following gists starred subscriptions organizations repos events received_events'),
  type: oneOf('User', 'Bot', 'Organization'),
  site_admin: boolean,
});

const Repository = model('Repository', {
  id: int,
  ...each('node_id name full_name', string),
  private: boolean,
  owner: User,
  html_url: string,
  description: nullable(string),
  fork: boolean,
  url: string,
  ...urls(`forks keys collaborators teams hooks issue_events events assignees branches tags blobs git_tags git_refs
    trees statuses languages stargazers contributors subscribers subscription commits git_commits comments
    issue_comment contents compare merges archive downloads issues pulls milestones notifications labels releases
    deployments`),
  ...each('created_at updated_at pushed_at', date),
  ...urls('git ssh clone svn'),
  homepage: nullable(string),
  ...each('size stargazers_count watchers_count', int),
  language: nullable(string),
  ...each('has_issues has_projects has_downloads has_wiki has_pages', boolean),
  forks_count: int,
  mirror_url: nullable(string),
  ...each('archived disabled', boolean),
  open_issues_count: int,
  license: nullable(model('License', each('key name spdx_id node_id', string))),
  ...each('forks open_issues watchers', int),
  default_branch: string,
  ...each('allow_squash_merge allow_merge_commit allow_rebase_merge delete_branch_on_merge', optional(boolean)),
  is_template: optional(boolean),
  topics: optional(list(string)),
  visibility: optional(string),
  web_commit_signoff_required: optional(boolean),
  custom_properties: optional(record(string)),
});

const Label = model('Label', {
  id: int,
  ...each('node_id url name color', string),
  default: boolean,
  description: nullable(string),
});

const Milestone = model('Milestone', {
  ...each('url html_url labels_url', string),
  id: int,
  node_id: string,
  number: int,
  ...each('title description', string),
  creator: User,
  ...each('open_issues closed_issues', int),
  state,
  ...each('created_at updated_at', date),
  ...each('due_on closed_at', nullable(date)),
});

const Branch = model('Branch', { ...each('label ref sha', string), user: User, repo: Repository });
const Link = model('Link', { href: string });

const PullRequest = model('PullRequest', {
  url: string,
  id: int,
  node_id: string,
  ...urls('html diff patch issue'),
  number: int,
  state,
  locked: boolean,
  title: string,
  user: User,
  body: nullable(string),
  ...each('created_at updated_at', date),
  ...each('closed_at merged_at', nullable(date)),
  merge_commit_sha: nullable(string),
  assignee: nullable(User),
  ...each('assignees requested_reviewers', list(User)),
  requested_teams: list(model('Team', { id: int, name: string, slug: string })),
  labels: list(Label),
  milestone: nullable(Milestone),
  ...urls('commits review_comments review_comment comments statuses'),
  ...each('head base', Branch),
  _links: model('Links', each('self html issue comments review_comments review_comment commits statuses', Link)),
  author_association: string,
  ...each('draft merged', boolean),
  ...each('mergeable rebaseable', nullable(boolean)),
  mergeable_state: string,
  merged_by: nullable(User),
  ...each('comments review_comments', int),
  maintainer_can_modify: boolean,
  ...each('commits additions deletions changed_files', int),
  auto_merge: optional(nullable(model('AutoMerge', { enabled_by: User, merge_method: string }))),
  active_lock_reason: optional(nullable(string)),
});

const Organization = model('Organization', {
  login: string,
  id: int,
  ...each('node_id url', string),
  ...urls('repos events hooks issues members public_members avatar'),
  description: nullable(string),
});

export default {
  name: 'webhooks',
  about: "GitHub's example pull_request payloads, which a seed only reorders",
  type: model('PullRequestEvent', {
    action: string,
    number: int,
    pull_request: PullRequest,
    repository: Repository,
    sender: User,
    ...each('assignee requested_reviewer', optional(User)),
    installation: optional(model('Installation', { id: int, node_id: string })),
    organization: optional(Organization),
    label: optional(Label),
    ...each('before after', optional(string)),
  }),
  documents(random) {
    const definitions = createRequire(import.meta.url)('@octokit/webhooks-examples');
    return random.shuffle(definitions.find(({ name }) => name === 'pull_request').examples);
  },
};
