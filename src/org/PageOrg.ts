import type { ObjectSchema } from '../model/schema.ts';
import type { ApexOptions } from './apex/Apex.ts';
import type { LocalChannel } from './cms/LocalChannel.ts';
import type { SampleData } from './seed.ts';

/** What a build writes into its script, so that the page can run the local org by itself. */
export interface PageOrg {
  /** Changes with the sample data, so that a build with other data starts afresh. */
  orgId: string;
  objects: ObjectSchema[];
  sample: SampleData;
  apex: ApexOptions;
  cms: LocalChannel[];
  customPermissions: string[];
}
