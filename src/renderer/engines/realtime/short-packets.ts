/**
 * The service's answer, changed so that sound is sent every 10 ms and not every 20. Each end holds
 * a packet back, and a commit has to wait for both.
 */
export function withShortPackets(sdp: string): string {
  return sdp
    .replace(/^a=ptime:.*\r?\n/gm, '')
    .replace(/^a=rtpmap:\d+ opus\/.*/im, '$&\r\na=ptime:10');
}
