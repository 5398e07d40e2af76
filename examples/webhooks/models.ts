// The parts of GitHub's `pull_request` webhook that a review dashboard needs, and what it passes on to its own
// clients. Properties are camelCase; the serializer's `naming` option turns them into GitHub's snake_case keys.
import { Field, Groups, SerializedName, Since, t, Type, Until } from 'classwire';

export enum Action {
  Assigned = 'assigned',
  Closed = 'closed',
  ConvertedToDraft = 'converted_to_draft',
  Edited = 'edited',
  Labeled = 'labeled',
  Locked = 'locked',
  Opened = 'opened',
  ReadyForReview = 'ready_for_review',
  Reopened = 'reopened',
  ReviewRequestRemoved = 'review_request_removed',
  ReviewRequested = 'review_requested',
  Synchronize = 'synchronize',
  Unassigned = 'unassigned',
  Unlabeled = 'unlabeled',
  Unlocked = 'unlocked',
}

export enum State {
  Open = 'open',
  Closed = 'closed',
}

export class Account {
  @Groups('admin') @Type(() => t.int) id!: number;
  @Groups('admin') @SerializedName('site_admin') isStaff!: boolean;

  constructor(@Field() readonly login: string) {}
}

export class Label {
  constructor(
    @Field() readonly name: string,
    @Field() readonly color: string,
  ) {}
}

export class Branch {
  constructor(
    @SerializedName('ref') readonly name: string,
    @Groups('admin') readonly sha: string = '',
  ) {}
}

export class Repository {
  @Groups('admin') @SerializedName('private') isPrivate!: boolean;

  constructor(@Field() readonly fullName: string) {}
}

export class PullRequest {
  @Type(() => t.enum(State)) state!: State;
  @SerializedName('user') author!: Account;
  @Field() head!: Branch;
  @Field() createdAt!: Date;
  @Field(() => Date, { nullable: true }) closedAt!: Date | null;

  // Version 2 replaced the single assignee with a list, and added labels and the size of the change.
  @Until('1.x') @Field(() => Account, { nullable: true }) assignee: Account | null = null;
  @Since('2.0') @Type(() => [Account]) assignees: Account[] = [];
  @Since('2.0') @Type(() => [Label]) labels: Label[] = [];
  @Since('2.0') @Type(() => t.int) additions = 0;
  @Since('2.0') @Type(() => t.int) deletions = 0;

  constructor(
    @Type(() => t.int) readonly number: number,
    @Field() readonly title: string,
  ) {}

  @Since('2.0')
  get changedLines(): number {
    return this.additions + this.deletions;
  }
}

export class PullRequestEvent {
  @Groups('admin') @Field({ optional: true }) requestedReviewer?: Account;

  constructor(
    @Type(() => t.enum(Action)) readonly action: Action,
    @Field() readonly repository: Repository,
    @Field() readonly pullRequest: PullRequest,
  ) {}
}
