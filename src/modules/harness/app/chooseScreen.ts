import * as plain from '../../outpost/pageFrame/chooseScreen.ts';
import { panel } from './panel.ts';

export * from '../../outpost/pageFrame/chooseScreen.ts';

/** A component that is a page of its own gets the panel's properties before it connects. */
export const chooseScreen: typeof plain.chooseScreen = async (page) => {
  const screen = await plain.chooseScreen(page);
  const { specifier } = (screen.properties ?? {}) as { specifier?: string };
  if (!panel || !specifier || page.type !== 'standard__component') return screen;
  const properties: unknown = JSON.parse(panel.propertiesFor(specifier));
  return { ...screen, properties: { ...screen.properties, properties } };
};
