// The modules that the test bundle generates from a project.

declare module 'outpost:test/project' {
  export const app: import('../model/app.ts').AppDescription;
  export const objects: import('../model/schema.ts').ObjectSchema[];
  export const cms: import('../org/cms/LocalChannel.ts').LocalChannel[];
  export const apexClasses: { name: string; source: string }[];
  export const customPermissions: string[];
  /** By class. */
  export const apexHandlers: [
    name: string,
    load: () => Promise<Record<string, import('../org/apex/handlers.ts').ApexHandler>>,
  ][];
}

declare module 'outpost:test/components' {
  export const loaders: Map<
    string,
    () => Promise<{ default: typeof import('lwc').LightningElement }>
  >;
}
