import type { Place } from '../../model/InputError.ts';
import { readXml } from '../input/readXml.ts';
import type { XmlElement } from '../input/XmlElement.ts';
import { SourceTree } from '../source/SourceTree.ts';
import { FaultList, type BundleFault } from './BundleFault.ts';
import type { ProjectFolders } from './findUiBundles.ts';

export const USES = ['Connect', 'Font', 'Frame', 'Img', 'Media', 'Style'] as const;

/** Each has a flag, such as `isApplicableToImgSrc`. */
export type SiteUse = (typeof USES)[number];

/** An outside origin that the org's Content Security Policy lets a bundle use. */
export interface TrustedSite {
  name: string;
  /** Such as `https://tiles.example.org` or `*.example.org`. */
  endpointUrl: string;
  isActive: boolean;
  uses: SiteUse[];
  place: Place;
}

const ENDPOINT = /^(?:([a-z]+):\/\/)?(\*\.)?([^\s/:*?#]+)(?::(\d+|\*))?(?:\/\S*)?$/i;

function readSite(name: string, xml: XmlElement, faults: FaultList): TrustedSite | undefined {
  const uses = USES.filter((use) => faults.attempt(() => xml.flag(`isApplicableTo${use}Src`)));
  const isActive = faults.attempt(() => xml.flag('isActive')) ?? true;
  const endpointUrl = faults.attempt(() => xml.requiredText('endpointUrl'));
  if (!endpointUrl) return undefined;
  const place = (xml.one('endpointUrl') ?? xml).place();
  if (!ENDPOINT.test(endpointUrl)) {
    const problem = `"${endpointUrl}" is not an origin. Write one such as https://example.org.`;
    faults.add(problem, place);
    return undefined;
  }
  if (isActive && !uses.includes('Connect')) {
    const problem =
      'Preflights and redirects to this site are blocked. Set <isApplicableToConnectSrc> to true.';
    const flag = xml.one('isApplicableToConnectSrc') ?? xml;
    faults.add(problem, flag.place(), { severity: 'warning' });
  }
  return { name, endpointUrl, isActive, uses, place };
}

/** The project's `cspTrustedSites`. Faults are listed, and none is thrown. */
export function readTrustedSites({ root, packageDirectories }: ProjectFolders): {
  sites: TrustedSite[];
  faults: BundleFault[];
} {
  const faults = new FaultList('trustedSite');
  const sites = new SourceTree(root, packageDirectories)
    .ofType('cspTrustedSite')
    .flatMap((file) => {
      const xml = faults.attempt(() => readXml(file, 'CspTrustedSite'));
      return (xml && readSite(file.fullName, xml, faults)) ?? [];
    });
  return { sites, faults: faults.all };
}

/** Whether an active site allows an origin: for `use`, or without one for anything. */
export function isTrusted(sites: TrustedSite[], origin: string, use?: SiteUse): boolean {
  const url = new URL(origin);
  return sites.some(({ endpointUrl, isActive, uses }) => {
    const [, scheme = 'https', wildcard, host = '', port = ''] =
      ENDPOINT.exec(endpointUrl.toLowerCase()) ?? [];
    // As in any policy, `http:` allows `https:` too.
    const isScheme = [`${scheme}:`, `${scheme}s:`].includes(url.protocol);
    const isHost = wildcard ? url.hostname.endsWith(`.${host}`) : url.hostname === host;
    const isPort = port === '*' || port.replace(/^443$/, '') === url.port;
    return isActive && isScheme && isHost && isPort && (use ? uses.includes(use) : uses.length > 0);
  });
}
