import type { AppDescription } from '../model/app.ts';
import type { OutpostConfig } from '../model/config.ts';
import type { Place } from '../model/InputError.ts';
import type { ObjectSchema } from '../model/schema.ts';
import type { RoutingAddress } from '../org/email/RoutingAddress.ts';

// Paths are absolute.

/** A property that a Lightning page can set on a component. */
export interface DesignProperty {
  name: string;
  type: string;
  default?: string;
  targets: string[];
}

export interface Bundle {
  /** Such as `c/hello`. */
  specifier: string;
  directory: string;
  /** The `.js` or `.ts` file named after the folder, or the `.css` file of a CSS-only module. */
  entry: string;
  /** All its files but those that `.forceignore` leaves out. */
  files: string[];
  apiVersion: number;
  hasTemplate: boolean;
  label: string;
  exposed: boolean;
  targets: string[];
  /** The objects whose record pages its metadata allows it on. */
  objects: string[];
  /** `Action` for a headless quick action. */
  actionType?: string;
  properties: DesignProperty[];
}

export interface Resource {
  name: string;
  contentType: string;
  /** An `archive` is a zip file, and a `folder` is an archive that is already expanded. */
  form: 'file' | 'archive' | 'folder';
  path: string;
}

export interface Label {
  value: string;
  /** By BCP 47 language. */
  translations: Record<string, string>;
}

export interface ApexClass {
  name: string;
  file: string;
  source: string;
}

/** Where metadata is written, by its name in lower case, such as `account.edit`. */
export interface MetadataPlaces {
  /** Each action's file, as an absolute path. */
  actions: Map<string, string>;
  /** Each line of a field's lookup filter. */
  filterItems: Map<string, Place[]>;
}

/** A DX project, read once. */
export interface Project {
  root: string;
  packageDirectories: string[];
  config: OutpostConfig;
  /** The config file, where there is one. */
  configFile: string | null;
  app: AppDescription;
  bundles: Bundle[];
  labels: Map<string, Label>;
  staticResources: Resource[];
  contentAssets: Resource[];
  /** Such as `Record_Selected__c`. */
  messageChannels: string[];
  customPermissions: string[];
  apexClasses: ApexClass[];
  routingAddresses: RoutingAddress[];
  /** The built-in objects and the project's own, merged. */
  objects: ObjectSchema[];
  /** Those that are neither built in nor declared, and whose fields are guesses. */
  assumedObjects: string[];
  places: MetadataPlaces;
}
