import { LightningElement, api, wire } from 'lwc';
import { MAX_LIMIT } from '../../../engine/search/options.ts';
import type { MediaOptions } from '../../../model/search.ts';
import { explain } from '../../support/shell/errorText.ts';
import type { Wired } from '../../support/shell/wired.ts';
import { getMedia } from '../search.ts';

const PAGE_SIZE = 24;

/** Lets the user choose one of the CMS's pictures or files, and tells it in a `choose` event. */
export default class MediaPicker extends LightningElement {
  @api label = 'Search media';
  @api taxonomy?: MediaOptions['taxonomy'];
  @api language?: MediaOptions['language'];
  @api source?: MediaOptions['source'];
  /** The full URL of what is chosen. */
  @api value?: string;

  keywords: string[] = [];
  limit = PAGE_SIZE;
  /** Thumbnails that failed to load, as one that the storage budget left out does offline. */
  missing: string[] = [];

  @wire(getMedia, {
    keywords: '$keywords',
    taxonomy: '$taxonomy',
    language: '$language',
    source: '$source',
    limit: '$limit',
  })
  media?: Wired<typeof getMedia>;

  get items() {
    return (this.media?.data?.results ?? []).map((each, key) => ({
      ...each,
      key,
      hasPicture: !!each.thumbnailUrl && !this.missing.includes(each.thumbnailUrl),
      glyph: each.thumbnailUrl ? 'picture' : 'file',
      isChosen: each.url === this.value,
    }));
  }

  get status(): string {
    const { data, error } = this.media ?? {};
    if (error) return explain(error).message;
    if (!data) return 'Loading';
    if (data.total > 0) return `${data.total} ${data.total === 1 ? 'item' : 'items'}`;
    return this.keywords.length > 0
      ? 'Nothing matches. Try other words.'
      : 'No media on this device.';
  }

  get hasMore(): boolean {
    return this.limit < Math.min(this.media?.data?.total ?? 0, MAX_LIMIT);
  }

  handleInput(event: Event): void {
    event.stopPropagation();
    this.keywords = (event.target as HTMLInputElement).value.split(/[\s,、]+/).filter(Boolean);
    this.limit = PAGE_SIZE;
  }

  handleMore(): void {
    this.limit = Math.min(this.limit + PAGE_SIZE, MAX_LIMIT);
  }

  handleMissing(event: Event): void {
    this.missing = [...this.missing, (event.target as HTMLElement).getAttribute('src') ?? ''];
  }

  handleChoose(event: Event): void {
    const place = Number((event.currentTarget as HTMLButtonElement).value);
    const chosen = this.media?.data?.results[place];
    if (!chosen) return;
    this.value = chosen.url;
    const detail = { ...chosen, taxonomy: [...chosen.taxonomy] };
    this.dispatchEvent(new CustomEvent('choose', { detail }));
  }
}
