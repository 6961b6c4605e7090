import type { Criteria, Scope, Sort } from '../../model/lists.ts';
import type { DataType } from '../../model/objectInfo.ts';
import type { FieldRules, ValidationRule } from '../../model/rules.ts';

// What the built-in objects and a project's metadata both say. Whatever is left out keeps its
// built-in value, or gets a usual one.

export interface PicklistValue {
  value: string;
  label?: string;
  isDefault?: boolean;
  /** The controlling field's values that allow this one. */
  validFor?: string[];
}

export interface FieldDeclaration extends FieldRules {
  /** With none, and no built-in field, it is inferred from the field's name. */
  type?: DataType;
  label?: string;
  extraTypeInfo?: string;
  required?: boolean;
  access?: 'readOnly' | 'createOnly';
  nameField?: boolean;
  unique?: boolean;
  externalId?: boolean;
  helpText?: string;
  length?: number;
  precision?: number;
  scale?: number;
  partOf?: { field: string; component: string };
  /** `*` stands for every object that users see. */
  referenceTo?: string[];
  /** The parent's name for its children, such as `Contacts`. */
  childRelationship?: string;
  relatedListLabel?: string;
  values?: PicklistValue[];
  /** The standard value set that replaces `values` where a project has it. */
  standardValueSet?: string;
  controller?: string;
}

export type FieldDeclarations = Record<string, FieldDeclaration>;

export interface LayoutItemDeclaration {
  /** Null for a blank space. */
  field: string | null;
  behavior?: 'required' | 'readOnly';
}

export interface SectionDeclaration {
  heading: string | null;
  headingInView: boolean;
  headingInEdit: boolean;
  tabOrder: 'LeftRight' | 'TopDown';
  columns: LayoutItemDeclaration[][];
}

export interface RecordTypeDeclaration {
  developerName: string;
  label: string;
  active: boolean;
  isDefault?: boolean;
  /** The values that it offers, for each picklist that it narrows. */
  picklists: Record<string, PicklistValue[]>;
  layout?: SectionDeclaration[];
  compactFields?: string[];
}

/** Columns, filters and sorts may use the metadata's legacy names, such as `CONTACT.PHONE1`. */
export interface ListViewDeclaration {
  apiName: string;
  label: string;
  columns?: string[];
  scope?: Scope;
  criteria?: Criteria;
  orderBy?: Sort[];
}

export interface RelatedListDeclaration {
  /** A relationship's name, `Child__c.Lookup__c`, or a legacy name such as `RelatedContactList`. */
  name: string;
  columns?: string[];
  orderBy?: Sort[];
}

export interface ObjectDeclaration {
  apiName: string;
  label?: string;
  labelPlural?: string;
  keyPrefix?: string;
  /** An SLDS icon such as `standard:account`, and its colour as six hexadecimal digits. */
  theme?: { icon: string; color: string };
  /** Users cannot write its records. */
  readOnly?: boolean;
  /** Part of the org's set-up or plumbing: nothing can be attached to its records. */
  internal?: boolean;
  /** False for an object that has no record pages in an org. */
  layoutable?: boolean;
  fields?: FieldDeclarations;
  recordTypes?: RecordTypeDeclaration[];
  validationRules?: ValidationRule[];
  /** With none, a layout is made from `mainFields` and the custom fields, or from every field. */
  layout?: SectionDeclaration[];
  mainFields?: string[];
  compactFields?: string[];
  /** The columns of a list that names none. */
  columns?: string[];
  listViews?: ListViewDeclaration[];
  /** With none, one for each child relationship. */
  relatedLists?: RelatedListDeclaration[];
}
