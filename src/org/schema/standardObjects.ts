import type { ObjectDeclaration } from './declarations.ts';
import { ACTIVITY_OBJECTS } from './standard/activities.ts';
import { CONTENT_OBJECTS } from './standard/content.ts';
import { EMAIL_OBJECTS } from './standard/email.ts';
import { FIELD_SERVICE_OBJECTS } from './standard/fieldService.ts';
import { KNOWLEDGE_OBJECTS } from './standard/knowledge.ts';
import { PRODUCT_OBJECTS } from './standard/products.ts';
import { SALES_OBJECTS } from './standard/sales.ts';
import { SETUP_OBJECTS } from './standard/setup.ts';
import { SUPPORT_OBJECTS } from './standard/support.ts';
import { WORKFORCE_OBJECTS } from './standard/workforce.ts';

export const STANDARD_OBJECTS: readonly ObjectDeclaration[] = [
  ...SALES_OBJECTS,
  ...PRODUCT_OBJECTS,
  ...SUPPORT_OBJECTS,
  ...KNOWLEDGE_OBJECTS,
  ...EMAIL_OBJECTS,
  ...FIELD_SERVICE_OBJECTS,
  ...WORKFORCE_OBJECTS,
  ...ACTIVITY_OBJECTS,
  ...CONTENT_OBJECTS,
  ...SETUP_OBJECTS,
];

/** Part of the org's set-up or plumbing, and no object that people work with. */
export const isInternal = (objectApiName: string): boolean =>
  STANDARD_OBJECTS.some(({ apiName, internal }) => apiName === objectApiName && internal);
