let names: Promise<Map<unknown, string>> | undefined;

async function loadNames(): Promise<Map<unknown, string>> {
  const modules = await Promise.all([
    import('../../lightning/graphql.ts'),
    import('../../lightning/uiAppsApi.ts'),
    import('../../lightning/uiGraphQLApi.ts'),
    import('../../lightning/uiLayoutApi.ts'),
    import('../../lightning/uiListApi.ts'),
    import('../../lightning/uiListsApi.ts'),
    import('../../lightning/uiObjectInfoApi.ts'),
    import('../../lightning/uiRecordApi.ts'),
    import('../../lightning/uiRelatedListApi.ts'),
  ]);
  const exported = modules.flatMap((module) => Object.entries<unknown>(module));
  return new Map(exported.map(([name, adapter]) => [adapter, name]));
}

/** The name that components import an adapter by. An adapter does not know its own. */
export const nameOfAdapter = async (adapter: unknown) =>
  (await (names ??= loadNames())).get(adapter);
