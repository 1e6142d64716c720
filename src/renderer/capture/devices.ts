export type DeviceKind = 'audioinput' | 'audiooutput';

/** Chromium lists the system's choices a second time, under these ids. */
const ALIASES = ['default', 'communications', ''];

export async function listDevices(kind: DeviceKind): Promise<MediaDeviceInfo[]> {
  const all = await navigator.mediaDevices.enumerateDevices();
  return all.filter((device) => device.kind === kind && !ALIASES.includes(device.deviceId));
}

/** The id of the device with this label. Empty, which means the default, when it is not there. */
export async function findDevice(kind: DeviceKind, label: string): Promise<string> {
  if (label === '') return '';
  const devices = await listDevices(kind).catch(() => []);
  // Windows numbers a device anew, as in "Microphone (2- USB Audio)", when it changes sockets.
  const plain = (text: string): string => text.replace(/\(\d+- /, '(').trim();
  const found =
    devices.find((device) => device.label === label) ??
    devices.find((device) => plain(device.label) === plain(label));
  return found?.deviceId ?? '';
}
