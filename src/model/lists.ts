export type Scope = 'everything' | 'mine' | 'assignedToMe';

/** The operations that Outpost can judge. */
export const JUDGED_OPERATIONS = [
  'equals',
  'notEqual',
  'lessThan',
  'greaterThan',
  'lessOrEqual',
  'greaterOrEqual',
  'contains',
  'notContain',
  'startsWith',
  'endsWith',
  'includes',
  'excludes',
] as const;

/** Metadata may also filter by distance. */
export const CRITERION_OPERATIONS = [...JUDGED_OPERATIONS, 'within'] as const;

export type CriterionOperation = (typeof CRITERION_OPERATIONS)[number];

/** One filter line as an admin writes it. `value` may be blank, a comma list or a date literal. */
export interface Criterion {
  field: string;
  operation: CriterionOperation;
  value?: string;
  /** In lookup filters: another field to compare with, such as `$Source.AccountId`. */
  valueField?: string;
}

export interface Criteria {
  items: Criterion[];
  /** Such as `1 AND (2 OR 3)`. With none, every item must hold. */
  logic?: string;
}

export interface Sort {
  /** A field, or a path to a parent's field such as `Account.Name`. */
  field: string;
  descending?: boolean;
  /** Nulls come first unless this is set. */
  nullsLast?: boolean;
}

export interface ListView {
  id: string | null;
  apiName: string;
  label: string;
  /** Field paths. */
  columns: string[];
  scope: Scope;
  criteria: Criteria;
  orderBy: Sort[];
}

export interface RelatedList {
  /** The child relationship's name, such as `Contacts`. */
  id: string;
  label: string;
  objectApiName: string;
  /** The child's lookup to the parent. */
  fieldApiName: string;
  /** Field paths on the child. */
  columns: string[];
  orderBy: Sort[];
}

export interface NavItem {
  developerName: string;
  label: string;
  /** Null for a tab that is not an object's. */
  objectApiName: string | null;
  iconUrl: string | null;
  color: string | null;
}
