import * as plain from '../../salesforce/environment.ts';
import { panel } from './panel.ts';

export * from '../../salesforce/environment.ts';

export const formFactor: typeof plain.formFactor = () => panel?.formFactor() ?? plain.formFactor();
