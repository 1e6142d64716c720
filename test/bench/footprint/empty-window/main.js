import { app, BrowserWindow } from 'electron';

app.whenReady().then(async () => {
  const window = new BrowserWindow({
    width: 1040,
    height: 720,
    webPreferences: { spellcheck: false },
  });
  await window.loadURL('data:text/html,<title>Empty</title>');
});
