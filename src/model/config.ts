import type { CriterionOperation, Scope } from './lists.ts';

/** A page of the project's own. */
export interface RouteConfig {
  /** What `comm__namedPage` calls it. */
  name: string;
  /** Under the base, such as `jobs/:recordId`. */
  path: string;
  /** Such as `c/jobPage`. */
  component: string;
  title?: string;
}

export interface LinksConfig {
  /** More app schemes that links may open, such as `zoomus`. */
  schemes?: string[];
  /** `system` hands `salesforce1://` links to the operating system. */
  salesforce1?: 'app' | 'system';
  /** SPKI in base64. A link signed with its private key starts an action without asking. */
  publicKey?: string;
}

export interface FilterConfig {
  field: string;
  /** By default, `equals`. */
  operation?: Exclude<CriterionOperation, 'within'>;
  /** Also a comma list, a date literal such as `LAST_N_DAYS:7`, or `$User.Id`. Null is blank. */
  value: string | number | boolean | null;
}

export interface RuleConfig {
  object: string;
  scope?: Scope;
  filters?: FilterConfig[];
  /** Such as `1 AND (2 OR 3)`. With none, every filter must hold. */
  filterLogic?: string;
  /** Decides which records are within the limit. By default, the most recently changed. */
  orderBy?: string;
  descending?: boolean;
  /** By default 500, or every match for a related rule. */
  limit?: number;
  related?: RelatedRuleConfig[];
}

export interface RelatedRuleConfig extends RuleConfig {
  /** By default, `children`. */
  direction?: 'children' | 'parents';
  /** The lookup on the child. It may be left out where there is only one. */
  field?: string;
}

export interface BriefcaseConfig {
  name?: string;
  rules: RuleConfig[];
}

export interface SignInConfig {
  /** The client app's consumer key. */
  clientId: string;
  /** The app's own host forwards the org's paths, so only the sign-in page is on the org's origin. */
  proxy?: boolean;
}

/** A CMS channel whose content is stored for offline use. */
export interface CmsChannelConfig {
  channelId: string;
  /** What the app calls it. */
  name?: string;
  /** A public channel's own host, which is then asked in place of the org, with no sign-in. */
  publicUrl?: string;
  /** Such as `sfdc_cms__news`. By default, every type. */
  contentTypes?: string[];
  /** Such as `en_US`, the channel's default first. By default, only that one. */
  languages?: string[];
  /** The ids by which components name the channel's site. */
  siteId?: string;
  communityId?: string;
}

export interface CaseEmailConfig {
  /** By default, the first Email-to-Case routing address in the project's Case settings. */
  address?: string;
  /** The field of Case in which the org keeps each case's thread token. */
  tokenField: string;
}

export interface SearchConfig {
  /** Groups of words or phrases. A search for one finds the others of its group. */
  synonyms?: string[][];
}

/** What `outpost.config.{js,ts}` exports by default. */
export interface OutpostConfig {
  name?: string;
  /** A square PNG or SVG, relative to the project. */
  icon?: string;
  themeColor?: string;
  /** The org's own address, such as `https://acme.my.salesforce.com`. */
  orgUrl?: string;
  /** Users sign in with OAuth, at `orgUrl`. */
  signIn?: SignInConfig;
  /** The day that the data plan describes, such as `2026-03-02`. The local org moves it to today. */
  sampleDay?: string;
  /** Which records to store for offline use, besides those of the project's briefcase metadata. */
  briefcases?: BriefcaseConfig[];
  cms?: CmsChannelConfig[];
  caseEmail?: CaseEmailConfig;
  search?: SearchConfig;
  routes?: RouteConfig[];
  links?: LinksConfig;
  /** Label texts by name, in place of the project's. */
  labels?: Record<string, string>;
  /** Files of the project's own by the specifier that they supply. */
  modules?: Record<string, string>;
  /** Passed to the LWC compiler. */
  compiler?: Record<string, unknown>;
}
