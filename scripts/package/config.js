import { copyFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { readManifest, ROOT } from '../setup/process.js';
import { DEB_DEPENDS, DEB_RECOMMENDS } from '../setup/system-packages.js';
import { addVisualCppRuntime } from './visual-cpp-runtime.js';
import { addWindowsLauncher } from './windows-launcher.js';

/** @type {string} */
export const APP_ID = readManifest(ROOT).desktopName.replace(/\.desktop$/, '');
/** Debian wants an address, and the project has none. */
export const MAINTAINER = 'The Sayso contributors <sayso@localhost>';

/**
 * @param {import('./runtime.js').Runtime} runtime
 * @param {string} out The built app.
 * @param {string} licences
 * @returns {import('electron-builder').Configuration}
 */
export function builderConfig(runtime, out, licences) {
  const host = `${process.platform}-${process.arch}`;
  const hasCertificate = Boolean(process.env.CSC_LINK || process.env.CSC_NAME);
  return {
    appId: APP_ID,
    electronDist: runtime.dist,
    electronVersion: runtime.electron,
    extraMetadata: {
      version: runtime.version,
      description: runtime.description,
      // The deb target insists on one.
      homepage: process.env.GITHUB_REPOSITORY
        ? `${process.env.GITHUB_SERVER_URL}/${process.env.GITHUB_REPOSITORY}`
        : undefined,
      author: { name: 'The Sayso contributors' },
    },
    directories: { buildResources: 'resources' },
    artifactName: '${name}-${version}-${os}-${arch}.${ext}',
    // Every native module is N-API and prebuilt.
    npmRebuild: false,
    files: [
      { from: out, to: 'out' },
      'package.json',
      'resources/models',
      'resources/icons/256x256.png',
      'resources/tray',
      `!**/prebuilds/!(${host})/**`,
      '!node_modules/@libsql/*-musl*/**',
      '!node_modules/@koromix/*/musl_*/**',
      '!node_modules/@electron/fuses/**',
      // Only for drawing PDFs, and for showing them in a page.
      '!node_modules/@napi-rs/canvas*/**',
      '!node_modules/pdfjs-dist/{build,web,types,image_decoders,legacy/web,legacy/image_decoders}/**',
      '!node_modules/x11/{autogen,browser,docs,examples,scripts,test,website}/**',
      '!node_modules/koffi/{doc,vendor}/**',
      '!node_modules/pdfjs-dist/legacy/build/{*.min.mjs,pdf.sandbox.*}',
      '!node_modules/xml2js/lib/xml2js.bc.js',
      '!**/*.{map,d.mts,d.cts}',
    ],
    // libuiohook, inside uiohook-napi, is LGPL, so it stays a file that a user can replace.
    asarUnpack: [
      'node_modules/{keytar,uiohook-napi,sherpa-onnx-*,@libsql/*,@koromix/*}/**',
      'resources/models/**',
    ],
    extraResources: [licences, path.join(ROOT, 'LICENSE')].map((from) => ({
      from,
      to: path.basename(from),
    })),
    afterPack: finishPack,

    mac: {
      target: 'dmg',
      icon: 'resources/icon-mac.png',
      category: 'public.app-category.productivity',
      // Apple silicon runs nothing unsigned, so without a certificate the signature is ad hoc. That
      // names no team, and the hardened runtime would then refuse the app's own libraries.
      ...(hasCertificate ? { hardenedRuntime: true } : { identity: '-', hardenedRuntime: false }),
      entitlements: 'resources/entitlements.mac.plist',
      entitlementsInherit: 'resources/entitlements.mac.plist',
      extendInfo: {
        NSMicrophoneUsageDescription:
          'Sayso listens when you press its hotkey, so that it can answer you.',
        NSLocalNetworkUsageDescription:
          'Sayso reaches the servers on your network that you set up.',
      },
    },
    win: { target: 'nsis', icon: 'resources/icons/256x256.png' },
    linux: {
      executableName: 'sayso',
      icon: 'resources/icons',
      category: 'Utility',
      maintainer: MAINTAINER,
      synopsis: 'Voice assistant with a push-to-talk key',
      syncDesktopName: true,
    },
    deb: { depends: DEB_DEPENDS, recommends: DEB_RECOMMENDS },
  };
}

/** @param {import('electron-builder').AfterPackContext} context */
async function finishPack({ appOutDir, packager, electronPlatformName: platform }) {
  // The test runtime brings a default app of its own.
  rmSync(path.join(packager.getResourcesDir(appOutDir), 'app'), { recursive: true, force: true });

  const name = { darwin: 'Sayso.app', win32: 'Sayso.exe' }[platform] ?? 'sayso';
  const executable = path.join(appOutDir, name);
  const { flipFuses, FuseV1Options, FuseVersion } = await import('@electron/fuses');
  // Otherwise any program could run its own code as Sayso, with its microphone and keychain entries.
  await flipFuses(executable, {
    version: FuseVersion.V1,
    resetAdHocDarwinSignature: platform === 'darwin',
    [FuseV1Options.RunAsNode]: false,
    [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: false,
    [FuseV1Options.EnableNodeCliInspectArguments]: false,
    [FuseV1Options.EnableEmbeddedAsarIntegrityValidation]: true,
    [FuseV1Options.OnlyLoadAppFromAsar]: true,
    [FuseV1Options.GrantFileProtocolExtraPrivileges]: false,
  });

  if (platform === 'win32') {
    const system = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'System32');
    addVisualCppRuntime(
      system,
      path.join(packager.getResourcesDir(appOutDir), 'app.asar.unpacked'),
    );
    addWindowsLauncher(appOutDir);
  }
  if (platform !== 'linux') return;
  renameSync(executable, `${executable}-app`);
  copyFileSync(path.join(ROOT, 'resources/linux-launcher.sh'), executable);
}
