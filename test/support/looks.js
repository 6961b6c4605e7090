import { readFileSync } from 'node:fs';
import path from 'node:path';
import { BASE_MODULES } from '../../src/build/baseComponents.ts';

/** Every property that SLDS sets, but for the logical spellings of the same ones. */
const PROPERTIES =
  /^(align|animation-(name|duration)|appearance|background|border-(top|right|bottom|left)|bottom|box-s|clear|clip$|color$|content$|cursor|display|fill$|flex|float|font-(family|size$|style|weight)|height|justify|left|letter|line-height|list-style-type|(margin|padding)-(top|right|bottom|left)|(max|min)-(width|height)|opacity|order|outline-style|overflow-(x|y|wrap)|pointer|position$|right|stroke$|table|text-(align$|decoration-line|overflow|transform|wrap-mode)|top|transform$|vertical|visibility|width|word-break|z-index)/;

/** The computed style of each element under `root`, and of its `::before` and `::after`. */
export const stylesUnder = (root) =>
  root.locator('*').evaluateAll((elements, pattern) => {
    for (const animation of document.getAnimations()) animation.cancel();
    const names = [...getComputedStyle(document.body)].filter((name) => pattern.test(name));
    return elements.flatMap((element) =>
      ['', '::before', '::after'].flatMap((part) => {
        const style = getComputedStyle(element, part);
        if (part && style.content === 'none') return [];
        const text = names.map((name) => `${name}: ${style.getPropertyValue(name)}`).join('\n');
        const classes = [...element.classList].map((name) => `.${name}`).join('');
        return { element: element.localName + classes + part, text };
      }),
    );
  }, PROPERTIES);

/** A line for each property that differs between two results of `stylesUnder`. */
export function differences(ours, reference) {
  if (ours.length !== reference.length) return [`${ours.length} boxes for ${reference.length}`];
  return ours.flatMap(({ element, text }, index) => {
    if (text === reference[index].text) return [];
    const [given, wanted] = [text, reference[index].text].map((each) => each.split('\n'));
    return given.flatMap((line, at) =>
      line === wanted[at] ? [] : `${element} has ${line} for ${wanted[at]}`,
    );
  });
}

/** The name of each icon under `root`, with its view box and shapes as they are drawn. */
export const iconsUnder = (root) =>
  root.locator('lightning-primitive-icon').evaluateAll((icons) =>
    icons.map(({ iconName: name, shadowRoot }) => {
      const svg = shadowRoot.querySelector('svg');
      return { name, viewBox: svg?.getAttribute('viewBox'), shapes: svg?.innerHTML };
    }),
  );

/** The same of an icon, from the base components' own template of it. */
export function packagedIcon({ name }) {
  const [category, file] = name.split(':');
  const module = `iconSvgTemplates${category[0].toUpperCase()}${category.slice(1)}`;
  const template = path.join(BASE_MODULES, module, 'buildTemplates', category, `${file}.html`);
  const text = readFileSync(template, 'utf8')
    .replace(/>\s+</g, '><')
    .replace(/<(\w+)([^<>]*?) ?\/>/g, '<$1$2></$1>');
  const shapes = text.slice(text.indexOf('>', text.indexOf('<svg')) + 1, text.lastIndexOf('</svg'));
  return { name, viewBox: /viewBox="(.*?)"/.exec(text)[1], shapes };
}
