import { type ObjectSource, partsOf } from '../objects/objectSources.ts';
import type { MetadataPlaces } from '../types.ts';
import type { SourceTree } from './SourceTree.ts';

export function findPlaces(tree: SourceTree, sources: ObjectSource[]): MetadataPlaces {
  const places: MetadataPlaces = { actions: new Map(), filterItems: new Map() };
  for (const { fullName, path } of tree.ofType('quickAction'))
    places.actions.set(fullName.toLowerCase(), path);
  for (const source of sources) {
    for (const { name, xml } of partsOf(source, 'field')) {
      const items = xml.all('lookupFilter', 'filterItems').map((item) => item.place());
      if (items.length > 0)
        places.filterItems.set(`${source.apiName}.${name}`.toLowerCase(), items);
    }
  }
  return places;
}
