import { needsSignIn } from '../sync/failures.ts';
import { identify, type Host } from '../sync/signIn/identify.ts';
import { PATIENCE_MS, settlesWithin } from './settlesWithin.ts';

/**
 * A bundle's host signs people in and out between one page and the next, so it has a moment to say
 * that the last known user has gone. This rejects if it says that nobody is signed in.
 */
export async function checkUser(host: Host): Promise<void> {
  const asked = identify(host).catch((error: unknown) => {
    if (needsSignIn(error)) throw error;
  });
  await settlesWithin(PATIENCE_MS, asked);
}
