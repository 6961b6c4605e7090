// Finds, reads and works elements through shadow roots, as a user sees them.
import * as controls from '../../src/testing/controls.ts';
import { findAll as matchesIn, nodesIn } from '../../src/testing/dom.ts';

/** A space between all text nodes, so that it is the same with SLDS and without. */
export const textOf = (root) =>
  nodesIn(root)
    .flatMap((node) => (node instanceof Text ? node.data : []))
    .join(' ')
    .replace(/[ \t\r\n]+/g, ' ')
    .trim();

export const findAll = (root, selector, text) =>
  matchesIn(root, selector).filter((each) => !text || textOf(each).includes(text));

const WAIT_LIMIT_MS = 30_000;

/** The first match, or the first whose text includes `text`. */
export const find = (root, selector, text) => findAll(root, selector, text)[0];

/** Gives what `check` gives once that is truthy. A check that throws, as `expect` does, is retried. */
export async function waitFor(check) {
  const start = performance.now();
  for (;;) {
    let failure;
    try {
      const result = await check();
      if (result) return result;
    } catch (error) {
      failure = error;
    }
    if (performance.now() - start > WAIT_LIMIT_MS) {
      throw failure ?? new Error(`This never held: ${check}`);
    }
    await new Promise(requestAnimationFrame);
  }
}

/** Waits for `find` to have a result. */
export const shown = (root, selector, text) =>
  waitFor(() => {
    const element = find(root, selector, text);
    if (element) return element;
    throw new Error(`No ${selector} ${text ?? ''} appeared in: ${textOf(root)}`);
  });

export const showsText = (root, text) =>
  waitFor(() => {
    if (textOf(root).includes(text)) return true;
    throw new Error(`"${text}" never appeared in: ${textOf(root)}`);
  });

/** The `detail` of the next such event. Call it before the action that fires the event. */
export const nextEvent = (element, type) =>
  new Promise((resolve) => element.addEventListener(type, (event) => resolve(event.detail)));

/** Replaces an input's text and stays in it. */
export async function typeInto(input, text) {
  controls.typeInto(input, text);
  await new Promise(requestAnimationFrame);
}

/** Replaces an input's text and leaves it. */
export async function fill(input, text) {
  await typeInto(input, text);
  controls.commit(input);
  input.blur();
  await new Promise(requestAnimationFrame);
}

/** Clicks the button or link with this text, once it is there. */
export async function press(root, text) {
  (await shown(root, 'button, a', text)).click();
}

/** The serious and critical faults that axe finds, as text. */
export async function accessibilityFaults(element) {
  if (!globalThis.axe) {
    const script = document.createElement('script');
    script.src = '/node_modules/axe-core/axe.min.js';
    await new Promise((onload, onerror) =>
      document.head.append(Object.assign(script, { onload, onerror })),
    );
  }
  const { violations } = await globalThis.axe.run(element, { elementRef: true });
  // A label reaches across synthetic shadow roots for the browser, but not for axe.
  const isFault = (id, node) => !(id.startsWith('label') && node.element.labels?.length);
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.filter((node) => isFault(id, node)).map(({ html }) => `${id}: ${html}`),
    );
}
