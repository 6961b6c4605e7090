import type { Criteria } from './lists.ts';

export interface ValidationRule {
  name: string;
  /** The save is refused when this is true. */
  formula: string;
  message: string;
  field?: string;
}

export interface LookupFilter {
  criteria: Criteria;
  optional: boolean;
  errorMessage?: string;
  infoMessage?: string;
}

export interface FieldRules {
  formula?: { source: string; blanksAsZero: boolean };
  /** A formula that gives the value of a new record. */
  defaultValue?: string;
  /** Such as `WO-{0000}`. */
  autoNumber?: string;
  restrictedPicklist?: boolean;
  lookupFilter?: LookupFilter;
  /** What deleting the parent does to this lookup's record. The default is `clear`. */
  onParentDelete?: 'clear' | 'cascade' | 'restrict';
  rollUp?: {
    operation: 'count' | 'sum' | 'min' | 'max';
    childObject: string;
    lookupField: string;
    field?: string;
    criteria?: Criteria;
  };
}

/** What an object enforces that the UI API does not describe. It ships with the app. */
export interface ObjectRules {
  validationRules: ValidationRule[];
  fields: Record<string, FieldRules>;
}

export const NO_RULES: ObjectRules = { validationRules: [], fields: {} };

/** Whether anything may ask for the code of formulas and lookup filters, which is large. */
export const needsFormulas = (data: { rules: Record<string, ObjectRules>; needs?: object }) =>
  // An app of components may also have formulas in its actions.
  !!data.needs ||
  Object.values(data.rules).some(
    ({ validationRules, fields }) =>
      validationRules.length > 0 ||
      Object.values(fields).some((each) => each.formula ?? each.defaultValue ?? each.lookupFilter),
  );
