/**
 * Matches X11 window classes, Windows' program names and window classes, and macOS bundle ids.
 * Most terminals have "term" or "console" in theirs.
 */
const TERMINAL =
  /term(\b|\d|in|ite|ius|onad)|[ck]onsole|tty\b|rxvt|tilix|tilda|guake|yakuake|ptyxis|sakura|blackbox|contour|cascadia|conemu|cmder|powershell|ttermpro|securecrt|xshell|tabby|\b(st|foot|kgx|rio|hyper|warp|wave|cmd|pwsh|wsl|conhost)\b/i;

/** Whether any of a window's names is a terminal's, where a pasted line break runs a command. */
export function isTerminal(...names: string[]): boolean {
  return names.some((name) => TERMINAL.test(name));
}

/** Editors with a terminal panel. On Windows, JetBrains' are known by their program names. */
const EDITOR_WITH_TERMINAL =
  /vscod|jetbrains|windsurf|antigravity|positron|rstudio|qtcreator|kdevelop|emacs|neovide|android.studio|gnome.builder|panic.nova|\b(x?code|codium|cursor|zed|kiro|trae|theia|lapce|pulsar|kate|geany|eclipse|netbeans|devenv|(g|mac|n)vim)\b|\b(idea|pycharm|webstorm|phpstorm|clion|goland|rider|rubymine|rustrover|datagrip|dataspell|studio)64\b/i;

/** Whether the cursor may be in a terminal inside the app, which no system tells from the rest of its window. */
export function mayHoldTerminal(...names: string[]): boolean {
  return names.some((name) => EDITOR_WITH_TERMINAL.test(name));
}

const BROWSER =
  /chrom|firefox|navigator|librewolf|msedge|microsoft.edge|brave|vivaldi|opera|epiphany|falkon|\b(zen|arc)\b/i;
const PAGE_WITH_TERMINAL =
  /terminal|console|\b(cloud ?)?shell\b|\b(ssh|bash|zsh|tmux|ttyd|wetty|gotty)\b|jupyter|codespace|gitpod|code-server|visual studio code|replit|stackblitz|codesandbox|rstudio|cloud9|proxmox|cockpit|portainer|guacamole|novnc|\w@[\w.-]+: ?[~/]/i;

/** Whether it is a browser whose title names a page that may have a terminal in it. */
export function mayShowTerminalPage(program: string, title: string): boolean {
  return BROWSER.test(program) && PAGE_WITH_TERMINAL.test(title);
}
