import { InputError } from '../model/InputError.ts';
import type { Project } from '../project/types.ts';
import { analyzePriming } from './analysis/analyzePriming.ts';

/** The project with what priming must store for it, and a warning for each read that it cannot. */
export async function withNeeds(
  source: Project,
): Promise<{ project: Project; unprimed: InputError[] }> {
  const { needs, findings } = await analyzePriming(source);
  return {
    project: { ...source, app: { ...source.app, data: { ...source.app.data, needs } } },
    // An imperative call is online-only by design, and says so when it is made.
    unprimed: findings
      .filter(({ code }) => code !== 'apex-imperative')
      .map((finding) => new InputError(finding.message, finding)),
  };
}
