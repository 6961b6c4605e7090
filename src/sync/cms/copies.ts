import type { CmsChannelConfig } from '../../model/config.ts';
import { STATE_PREFIX } from '../prime/state.ts';

export const COPY_PREFIX = `${STATE_PREFIX}cms:`;

/** What priming stores under one key: a channel's documents, as one language's readers get them. */
export interface Copy {
  key: string;
  channel: CmsChannelConfig;
  /** Undefined for the channel's default. */
  language: string | undefined;
}

export function copiesOf(channel: CmsChannelConfig): Copy[] {
  const { channelId, contentTypes = [], languages = [] } = channel;
  return (languages.length > 0 ? languages : [undefined]).map((language) => ({
    key: COPY_PREFIX + [channelId, language, ...contentTypes].join(':'),
    channel,
    language,
  }));
}
