import { SCOPE } from '../../model/elementScope.ts';
import type { PageOrg } from '../../org/PageOrg.ts';
import { connectToPageOrg, ORIGIN } from '../standalone/connectToPageOrg.ts';
import { showOrgImages } from '../standalone/showOrgImages.ts';
import { startElements, type ElementsBuild } from './startElements.ts';

/** The start of an `--element` build with sample data. No other build of elements holds an org. */
export const startSampleElements = (build: ElementsBuild, org: PageOrg) =>
  startElements(build, async () => {
    const { orgFetch, ...session } = await connectToPageOrg(org, build.app.data);
    showOrgImages(orgFetch, ORIGIN, SCOPE);
    return session;
  });
