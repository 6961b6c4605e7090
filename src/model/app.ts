import type {
  CaseEmailConfig,
  CmsChannelConfig,
  LinksConfig,
  RouteConfig,
  SearchConfig,
  SignInConfig,
} from './config.ts';
import type { BriefcaseRule, ComponentNeeds } from './priming.ts';
import type { ObjectRules } from './rules.ts';

export interface QuickAction {
  /** `Account.edit`, or a bare name for a global action. */
  apiName: string;
  name: string;
  /** Null for a global action. */
  objectApiName: string | null;
  label: string;
  /** The metadata's type, such as `LightningWebComponent`, `Create`, `Update` or `Flow`. */
  type: string;
  /** Such as `c/editAccount`. */
  component?: string;
  headless?: boolean;
  /** A static resource's name. */
  icon?: string;
  targetObject?: string;
  targetParentField?: string;
  targetRecordType?: string;
  layout?: { field: string; required: boolean; readOnly: boolean }[];
  fieldOverrides?: { field: string; formula?: string; literalValue?: string }[];
  successMessage?: string;
}

export interface Tab {
  apiName: string;
  label: string;
  /** An SLDS icon such as `custom:custom19`. */
  iconName?: string;
  target:
    | { kind: 'object'; objectApiName: string }
    | { kind: 'component'; component: string }
    | { kind: 'page'; page: string }
    | { kind: 'web'; url: string }
    | { kind: 'unsupported'; description: string };
}

/** A dynamic interaction: one component's event sets properties of another on the same page. */
export interface Interaction {
  event: string;
  /** The `id` of the part to change. */
  target: string;
  /** Each value may name the event's details, as `{!Event.recordId}` does. */
  properties: Record<string, string>;
}

export interface PagePart {
  /** Only on a part that an interaction changes. */
  id?: string;
  interactions?: Interaction[];
  /** As the metadata names it, such as `c:hello` or `force:detailPanel`. */
  name: string;
  /** Set when the part is one of the project's LWCs, such as `c/hello`. */
  component?: string;
  /** Typed by the component's metadata, its defaults included. */
  properties: Record<string, unknown>;
  /** The parts inside a container, by the property that names their facet. */
  facets?: Record<string, PagePart[]>;
}

export interface LightningPage {
  apiName: string;
  label: string;
  /** Such as `AppPage`, `HomePage` or `RecordPage`. */
  type: string;
  template: string;
  objectApiName?: string;
  regions: { name: string; parts: PagePart[] }[];
}

export interface Application {
  apiName: string;
  label: string;
  /** The `apiName` of each tab, in order. A standard object's tab is named after the object. */
  tabs: string[];
  homePage?: string;
  /** Lightning pages by object. */
  recordPages: Record<string, string>;
}

export interface SignInSettings extends SignInConfig {
  /** The origin of the sign-in page. Empty for the app's own. */
  loginUrl: string;
}

/** What the data engine needs, in the page and in the worker. */
export interface DataDescription {
  apiVersion: string;
  /** Without it, the app's host knows the user by a cookie or has only one. */
  signIn?: SignInSettings;
  /** The objects that the project uses. With no briefcase, priming takes their newest records. */
  objects: string[];
  /** The rules of every active briefcase. */
  briefcase?: BriefcaseRule[];
  cms?: CmsChannelConfig[];
  /** `hiddenFields`, such as `Case.Thread_Token__c`, are not indexed. */
  search?: SearchConfig & { hiddenFields?: string[] };
  /** The build adds these, from its analysis of the components. */
  needs?: ComponentNeeds;
  rules: Record<string, ObjectRules>;
}

/** The part of a project that ships to the browser as JSON. */
export interface AppDescription {
  name: string;
  namespace: string | null;
  themeColor: string;
  orgUrl: string | null;
  data: DataDescription;
  actions: QuickAction[];
  /** The `apiName` of each action on an object's layout, in order, where the layout lists any. */
  layoutActions: Record<string, string[]>;
  /** The project's tabs, and one for each standard object that it uses or an application names. */
  tabs: Tab[];
  pages: LightningPage[];
  applications: Application[];
  /** Lightning pages by object, as the objects' own metadata assigns them. */
  recordPages: Record<string, string>;
  /** Each component that has a template. */
  components: { specifier: string; label: string; exposed: boolean; targets: string[] }[];
  /** Paths under the base, by static resource name. */
  resourcePaths: Record<string, string>;
  routes: RouteConfig[];
  links: LinksConfig;
  caseEmail?: Required<CaseEmailConfig>;
}
