import * as graphql from '../../lightning/graphql.ts';
import * as uiAppsApi from '../../lightning/uiAppsApi.ts';
import * as uiGraphQLApi from '../../lightning/uiGraphQLApi.ts';
import * as uiLayoutApi from '../../lightning/uiLayoutApi.ts';
import * as uiListApi from '../../lightning/uiListApi.ts';
import * as uiListsApi from '../../lightning/uiListsApi.ts';
import * as uiObjectInfoApi from '../../lightning/uiObjectInfoApi.ts';
import * as uiRecordApi from '../../lightning/uiRecordApi.ts';
import * as uiRelatedListApi from '../../lightning/uiRelatedListApi.ts';

const MODULES = [
  graphql,
  uiAppsApi,
  uiGraphQLApi,
  uiLayoutApi,
  uiListApi,
  uiListsApi,
  uiObjectInfoApi,
  uiRecordApi,
  uiRelatedListApi,
];

/** The name that components import each adapter by. An adapter does not know its own. */
export const adapterNames = new Map(
  MODULES.flatMap((module) => Object.entries<unknown>(module)).map(([name, each]) => [each, name]),
);
