import { readCms } from '../support/cms.ts';
import { createWire } from '../support/wire.ts';

/** Every other member of its config is a parameter of the request, such as `contentKeys`. */
export const listContent = createWire(
  (reader, { communityId, ...rest }: { communityId: string }) =>
    readCms(
      reader,
      `communities/${encodeURIComponent(communityId)}/managed-content/delivery`,
      rest,
    ),
  { required: ['communityId'] },
);
