import path from 'node:path';
import { InputError } from '../../model/InputError.ts';
import type { Project } from '../../project/types.ts';
import {
  isTrusted,
  readTrustedSites,
  USES,
  type SiteUse,
} from '../../project/uiBundles/readTrustedSites.ts';
import { findOutsideOrigins } from '../analysis/outsideOrigins.ts';
import { hashOf } from '../files.ts';
import { isInside } from '../packagePaths.ts';
import { metadataXml } from './metadataXml.ts';

/** An API name. The hash keeps `a-b.org` apart from `a.b.org`, and from the org's own sites. */
function nameOf(origin: string): string {
  const words = new URL(origin).hostname.replace(/[^a-z\d]+/g, '_').slice(0, 24);
  return `Outpost_${words}_${hashOf(origin).slice(0, 6)}`.replace(/_+/g, '_');
}

function fileOf(origin: string, uses: Set<SiteUse>): [string, string] {
  // Connect is always on, for preflights and redirects.
  const flags = USES.map(
    (use) => [`isApplicableTo${use}Src`, use === 'Connect' || uses.has(use)] as const,
  );
  const values = {
    context: 'All',
    endpointUrl: origin,
    isActive: true,
    ...Object.fromEntries(flags),
  };
  return [
    `cspTrustedSites/${nameOf(origin)}.cspTrustedSite-meta.xml`,
    metadataXml('CspTrustedSite', values),
  ];
}

/** A trusted site for each outside origin that the project uses and does not trust already. */
export function trustedSiteFiles(project: Project, out: string) {
  // An output folder in a package directory holds the last build's sites, which this one replaces.
  const sites = readTrustedSites(project).sites.filter(
    ({ place }) => !isInside(out, path.join(project.root, place.file)),
  );
  const wanted = new Map<string, Set<SiteUse>>();
  const warnings: InputError[] = [];
  for (const { origin, use, ...place } of findOutsideOrigins(project)) {
    const warn = (problem: string) => warnings.push(new InputError(problem, place));
    if (use === 'Script')
      warn(`No trusted site can allow a script from ${origin}. Make it a static resource.`);
    else if (/^(http|ws):/.test(origin))
      warn(`An org's page cannot use ${origin}, which is not encrypted. Use https or wss.`);
    else if (!isTrusted(sites, origin, use))
      wanted.set(origin, (wanted.get(origin) ?? new Set<SiteUse>()).add(use));
  }
  const files = [...wanted].map(([origin, uses]) => fileOf(origin, uses));
  return { files, origins: [...wanted.keys()], warnings };
}
