import { settlesWithin } from '../../engine/settlesWithin.ts';
import { attributeOf } from '../../links/pages.ts';
import { MASTER_RECORD_TYPE_ID } from '../../model/ids.ts';
import type { RecordReader } from '../../query/source.ts';
import type { Runtime } from './runtime.ts';

/** A store answers well within this. On a first visit the reads go to the org, and do not. */
const LONGEST_WAIT_MS = 50;

async function readRecord(reader: RecordReader, id: string): Promise<unknown> {
  const name = await reader.objectOfId(id);
  const [row] = await reader.rows(name, [id]);
  const recordTypeId = String(row?.RecordTypeId ?? MASTER_RECORD_TYPE_ID);
  return reader.layout(name, { layoutType: 'Compact', mode: 'View', recordTypeId });
}

/**
 * Brings a linked record into memory while the thread is free. Later, each of these reads would
 * wait behind a render. A failure is left to the screen, whose own read meets it too.
 */
export async function readAhead({ engine, router }: Runtime): Promise<void> {
  const { current } = router;
  const reader = engine.source.onDevice?.();
  if (!reader || current.type !== 'standard__recordPage') return;
  const read = readRecord(reader, attributeOf(current, 'recordId'));
  await settlesWithin(LONGEST_WAIT_MS, Promise.allSettled([read]));
}
