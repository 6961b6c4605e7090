// Loads an app whose base is known only now. The page holds its tags in a template, with URLs that
// are relative to the base. This runs while the head is parsed, and imports nothing.

interface HostGlobals {
  SFDC_ENV?: { basePath?: string };
}

function basePath(): string {
  const given = (globalThis as HostGlobals).SFDC_ENV?.basePath;
  const script = (document.currentScript as HTMLScriptElement).src;
  const url = given === undefined ? new URL('.', script) : new URL(given || '/', location.origin);
  return url.pathname.replace(/\/*$/, '/');
}

function tagsUnder(base: string): Element[] {
  const template = document.getElementById('outpost-files') as HTMLTemplateElement;
  const tags = [...template.content.children];
  for (const tag of tags) {
    for (const attribute of tag.attributes)
      attribute.value = attribute.value.replace(/^\.\//, base);
    if (tag.matches('[rel=stylesheet]')) tag.setAttribute('blocking', 'render');
  }
  return tags.map((tag) => document.importNode(tag, true));
}

function start(base: string): void {
  // Without its slash the address is outside the worker's scope, and would not reload offline.
  if (`${location.pathname}/` === base)
    history.replaceState(history.state, '', base + location.search + location.hash);
  document.querySelector('meta[name="outpost-base"]')?.setAttribute('content', base);
  // SLDS's sprites and images have relative URLs in the scripts.
  if (!document.querySelector('base[href]'))
    document.head.prepend(Object.assign(document.createElement('base'), { href: base }));
  document.head.append(...tagsUnder(base));
}

start(basePath());

export {};
