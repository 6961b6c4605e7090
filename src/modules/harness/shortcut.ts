export const SHORTCUT = 'Alt+Shift+H';

/** By the key's place, since Option changes the letter on a Mac. */
export function onShortcut(target: Window, run: () => void): void {
  target.addEventListener('keydown', (event) => {
    const { altKey, shiftKey, ctrlKey, metaKey, code } = event;
    if (!altKey || !shiftKey || ctrlKey || metaKey || code !== 'KeyH') return;
    event.preventDefault();
    run();
  });
}
