import type { Project } from '../project/types.ts';

/** For a build whose org is its own host, or is inside it. */
export const withoutSignIn = (project: Project): Project => ({
  ...project,
  app: { ...project.app, data: { ...project.app.data, signIn: undefined } },
});
