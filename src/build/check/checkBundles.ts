import type { BundleFault, FaultKind } from '../../project/uiBundles/BundleFault.ts';
import { readUiBundles } from '../../project/uiBundles/findUiBundles.ts';
import {
  isTrusted,
  readTrustedSites,
  type TrustedSite,
} from '../../project/uiBundles/readTrustedSites.ts';
import type { Project } from '../../project/types.ts';
import type { OutsideOrigin } from '../analysis/outsideOrigins.ts';
import { findingAt, warningAt, type Code, type Finding } from './findings.ts';
import { uiBundleOrigins } from './uiBundleOrigins.ts';

const CODES_BY_KIND: Record<FaultKind, Code> = {
  metadata: 'bundle-metadata-invalid',
  manifest: 'bundle-manifest-invalid',
  output: 'bundle-output-missing',
  trustedSite: 'trusted-site-invalid',
};

/** A fresh checkout has no output yet, which is no error. */
const findingOf = ({ kind, severity, problem, place }: BundleFault): Finding =>
  findingAt(place ?? { file: '.' }, {
    severity: kind === 'output' ? 'warning' : severity,
    code: CODES_BY_KIND[kind],
    message: problem,
  });

function checkOrigin(found: OutsideOrigin, sites: TrustedSite[]): Finding[] {
  const { origin, use } = found;
  if (use !== 'Script' && isTrusted(sites, origin, use)) return [];
  const message =
    use === 'Script'
      ? `An org blocks scripts from ${origin}, and no trusted site can allow them. Keep a copy in the project.`
      : `No trusted site allows this use of ${origin}, so an org blocks it. Add one under cspTrustedSites, with <isApplicableTo${use}Src> true.`;
  return [warningAt(found, 'origin-not-trusted', message)];
}

/** What an org would refuse of the UI bundles, and the outside origins that it would block. */
export function checkBundles(project: Project, origins: OutsideOrigin[]): Finding[] {
  const bundles = readUiBundles(project);
  const { sites, faults } = readTrustedSites(project);
  // Their warnings are about what a UI bundle needs of a site.
  const ofSites = faults.filter(({ severity }) => severity === 'error' || bundles.length > 0);
  return [
    ...[...bundles.flatMap((bundle) => bundle.faults), ...ofSites].map(findingOf),
    ...[...origins, ...bundles.flatMap((bundle) => uiBundleOrigins(project.root, bundle))]
      .filter(({ origin }) => origin !== project.app.orgUrl)
      .flatMap((origin) => checkOrigin(origin, sites)),
  ];
}
