// What the window manager sees, which Electron's own account need not match.
import { spawnSync } from 'node:child_process';
import { until } from './time.js';

const xdotool = (...args) => spawnSync('xdotool', args, { encoding: 'utf8' }).stdout.trim();

export function isOnScreen(title) {
  return xdotool('search', '--onlyvisible', '--name', `^${title}$`) !== '';
}

/** Gives a way to read the tray's tooltip and click its menu, from its next change on. */
export async function watchTray(app) {
  await app.evaluate(({ Tray }) => {
    const seen = (globalThis.seenInTray = {});
    for (const method of ['setToolTip', 'setContextMenu', 'setImage']) {
      const real = Tray.prototype[method];
      Tray.prototype[method] = function (value) {
        seen[method] = value;
        return real.call(this, value);
      };
    }
  });
  return {
    toolTip: () => app.evaluate(() => globalThis.seenInTray.setToolTip),
    picture: () => app.evaluate(() => globalThis.seenInTray.setImage.toPNG().toString('base64')),
    // The tray is redrawn a moment after the window.
    click: (label) =>
      until(`"${label}" in the tray`, () =>
        app.evaluate((_electron, name) => {
          const { items } = globalThis.seenInTray.setContextMenu;
          const item = items.find((each) => each.label === name && each.enabled);
          item?.click();
          return item !== undefined;
        }, label),
      ),
  };
}
