import { setRuntime, startedRuntime, type Runtime } from '../modules/support/runtime.ts';
import { localUser } from '../org/localUser.ts';

/** For an `@salesforce/` module that a test file imports before it has mounted anything. */
export function assumeUser(customPermissions: string[]): void {
  if (startedRuntime()) return;
  setRuntime({ base: '/', user: localUser({ customPermissions }) } as Runtime);
}
