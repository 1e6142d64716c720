// Sayso.com, the installed app's command line on Windows. Typing "sayso" finds it before Sayso.exe,
// which a console neither waits for nor gives its input to, and which exits silently if any argument
// follows one like "Reminder:". scripts/setup/electron-launch.js does the same for an npm install.
// It is C# 5, since that compiler comes with Windows.
using System;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;
using System.Threading;

static class Launcher
{
    static int Main(string[] args)
    {
        string program = Path.Combine(AppDomain.CurrentDomain.BaseDirectory, "Sayso.exe");
        bool isTerminal = !Console.IsInputRedirected;
        var chromiumFlags = args.TakeWhile(arg => arg != "--").Where(arg => Regex.IsMatch(arg, @"^--\w"));
        var start = new ProcessStartInfo(program, string.Join(" ", chromiumFlags.Select(Quoted)))
        {
            UseShellExecute = false,
            RedirectStandardInput = isTerminal,
        };
        Environment.SetEnvironmentVariable("SAYSO_ARGUMENTS", "[" + string.Join(",", args.Select(AsJson)) + "]");
        Environment.SetEnvironmentVariable("SAYSO_TERMINAL", isTerminal ? "1" : "0");
        Environment.SetEnvironmentVariable("SAYSO_LAUNCHER", Process.GetCurrentProcess().Id.ToString());

        Process app;
        try
        {
            app = Process.Start(start);
        }
        catch (Exception error)
        {
            Console.Error.WriteLine("{0} could not be started: {1}", program, error.Message);
            return 1;
        }
        if (isTerminal) new Thread(() => RelayLines(app.StandardInput.BaseStream)) { IsBackground = true }.Start();
        app.WaitForExit();
        return app.ExitCode;
    }

    static void RelayLines(Stream input)
    {
        // Otherwise the console gives only the characters of its code page.
        if (Environment.OSVersion.Platform == PlatformID.Win32NT) Console.InputEncoding = Encoding.Unicode;
        try
        {
            for (string line; (line = Console.In.ReadLine()) != null; input.Flush())
            {
                byte[] bytes = Encoding.UTF8.GetBytes(line + "\n");
                input.Write(bytes, 0, bytes.Length);
            }
            input.Close();
        }
        catch (IOException)
        {
            // The app has ended.
        }
    }

    // On a command line, backslashes are doubled only where a quote follows them.
    static string Quoted(string arg)
    {
        return "\"" + Regex.Replace(arg, @"(\\*)(""|\z)", match =>
            match.Groups[1].Value + match.Groups[1].Value + (match.Groups[2].Length > 0 ? "\\\"" : "")) + "\"";
    }

    static string AsJson(string arg)
    {
        return "\"" + Regex.Replace(arg, @"[""\\\x00-\x1f]", match => "\\u" + ((int)match.Value[0]).ToString("x4")) + "\"";
    }
}
