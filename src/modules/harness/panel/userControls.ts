import { LOCALES } from '../../../model/harness.ts';
import { callServer } from '../callServer.ts';
import { beginSession } from './deviceData.ts';
import { button, field, h, note, option, setOptions } from './dom.ts';
import type { Harness } from './Harness.ts';
import type { Stage } from './Stage.ts';

const localeNames = new Intl.DisplayNames('en', { type: 'language', languageDisplay: 'standard' });
const localeOption = (tag: string) => option(tag, localeNames.of(tag) ?? tag);

const ADVICE = {
  local: 'Each user has their own records and drafts on the device.',
  signIn: "This project has sign-in, so the user is chosen on the org's sign-in page.",
  target: 'The user and the locale cannot be switched, because they belong to the real org.',
};

export function userControls(harness: Harness, stage: Stage): HTMLElement {
  const user = h('select', { onchange: () => change(() => switchUser(user.value)) });
  const locale = h('select', {
    onchange: () => change(() => switchLocale(locale.value)),
  });
  const advice = note();
  const signIn = button('Sign in as another user', () =>
    harness.attempt(async () => (await harness.started()).login?.signIn()),
  );

  /** Until the server has taken a choice, its state would undo that choice on the screen. */
  let unanswered = 0;
  function change(work: () => Promise<void>): void {
    unanswered++;
    harness.attempt(() =>
      work().finally(() => {
        unanswered--;
        show();
      }),
    );
  }

  async function switchLocale(locale: string): Promise<void> {
    harness.follow(await callServer('setLocale', { locale }));
  }

  function switchUser(id: string): Promise<void> {
    return stage.withoutApp(async () => {
      const state = await callServer('setUser', { id });
      harness.follow(state);
      if (harness.project && state.user) await beginSession(harness.project, state.user);
    });
  }

  /** The locale that this load of the app is about to be reloaded in. */
  let storing: string | undefined;
  harness.on('app', () => (storing = undefined));

  /** Modules read the locale as they load, from the profile that the device has stored. */
  async function followLocale(): Promise<void> {
    const { app, state } = harness;
    if (!app || !state?.user || (storing ?? app.user.locale) === state.user.locale) return;
    storing = state.user.locale;
    await app.storeUser({ ...app.user, locale: state.user.locale, language: state.user.language });
    if (harness.app === app) stage.reload();
  }

  function show(): void {
    const { project, state, app } = harness;
    if (!project || unanswered > 0) return;
    const mode = project.target ? 'target' : project.data.signIn ? 'signIn' : 'local';
    const current = mode === 'local' ? state?.user : app?.user;
    const users = mode === 'local' ? project.users : current ? [current] : [];
    setOptions(
      user,
      users.map(({ id, name }) => option(id, name)),
      current?.id,
    );
    const shownLocale = (state?.user ?? current)?.locale;
    const locales = new Set([...LOCALES, ...(shownLocale ? [shownLocale] : [])]);
    setOptions(locale, [...locales].map(localeOption), shownLocale);
    user.disabled = mode !== 'local';
    locale.disabled = mode === 'target';
    signIn.hidden = mode !== 'signIn';
    advice.textContent = ADVICE[mode];
  }

  for (const name of ['project', 'state', 'app'] as const) {
    harness.on(name, show);
    if (name !== 'project') harness.on(name, () => harness.report(followLocale()));
  }

  const pickers = h('div', { className: 'pair' }, field('User', user), field('Locale', locale));
  return h('div', { className: 'field' }, pickers, advice, h('div', {}, signIn));
}
