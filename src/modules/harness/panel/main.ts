import { onShortcut, SHORTCUT } from '../shortcut.ts';
import { propertiesFor } from './componentProperties.ts';
import { componentTab } from './componentTab.ts';
import { deviceTab } from './deviceTab.ts';
import { button, h } from './dom.ts';
import { draftsTab } from './draftsTab.ts';
import { Harness } from './Harness.ts';
import { linkTab } from './linkTab.ts';
import { networkControls } from './networkControls.ts';
import { recordTab } from './recordTab.ts';
import { Stage } from './Stage.ts';
import { tabs } from './tabs.ts';
import { wiresTab } from './wiresTab.ts';

const harness = new Harness();
const stage = new Stage(harness, propertiesFor);
const close = () => location.assign(stage.address);

function header(): HTMLElement[] {
  const subject = h('p', { className: 'note' }, 'Waiting for the first build');
  const realOrg = h('p', { className: 'banner warn', hidden: true });
  const problem = h('p', { className: 'banner bad', role: 'alert' });
  harness.on('project', ({ name, target }) => {
    document.title = `${name}: harness`;
    subject.textContent = `${name} · ${target ? target.username : 'local org'}`;
    realOrg.hidden = !target;
    realOrg.textContent = target && `Saves go to a real org: ${target.origin}`;
  });
  harness.on('problem', (text) => (problem.textContent = text));
  const closer = Object.assign(button('Close', close), {
    title: `Show the app alone (${SHORTCUT})`,
  });
  return [h('header', {}, h('h1', {}, 'Harness'), subject, closer), realOrg, problem];
}

const panel = h(
  'aside',
  { className: 'panel', ariaLabel: 'Harness' },
  ...header(),
  networkControls(harness),
  ...tabs([
    recordTab(harness),
    componentTab(harness, stage),
    linkTab(harness, stage),
    wiresTab(harness),
    draftsTab(harness),
    deviceTab(harness, stage),
  ]),
);

// The panel comes first, so that a keyboard reaches it without crossing the whole app.
document.body.append(panel, stage.element);
stage.start();
onShortcut(window, close);
harness.on('app', (app) => app && stage.window && onShortcut(stage.window, close));
document.addEventListener('visibilitychange', () => harness.listenWhileVisible());
harness.listenWhileVisible();
