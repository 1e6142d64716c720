/**
 * Matches X11 window classes, Windows' program names and window classes, and macOS bundle ids.
 * Most terminals have "term" or "console" in theirs.
 */
const TERMINAL =
  /term(\b|\d|in|ite|ius|onad)|[ck]onsole|tty\b|rxvt|tilix|tilda|guake|yakuake|ptyxis|sakura|blackbox|contour|cascadia|conemu|cmder|powershell|securecrt|xshell|tabby|\b(st|foot|kgx|rio|hyper|warp|wave|cmd|pwsh|wsl|conhost)\b/i;

/** Whether any of a window's names is a terminal's, where a pasted line break runs a command. */
export function isTerminal(...names: string[]): boolean {
  return names.some((name) => TERMINAL.test(name));
}
