/** Resolves with the page's own clock in the frame after it first has `text`, across reloads. */
export async function whenShown(page, text) {
  // Synthetic shadow hides components' text from `innerText`, but not from XPath.
  const has = (wanted) =>
    document.evaluate(`boolean(//body//text()[contains(., "${wanted}")])`, document).booleanValue &&
    new Promise((resolve) =>
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))),
    );
  return (await page.waitForFunction(has, text, { timeout: 120_000 })).jsonValue();
}
