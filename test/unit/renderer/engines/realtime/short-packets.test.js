import { expect, it } from 'vitest';
import { withShortPackets } from '../../../../../src/renderer/engines/realtime/short-packets';

const sdp = (...lines) => ['m=audio 9 UDP/TLS/RTP/SAVPF 111', ...lines, ''].join('\r\n');
const OPUS = 'a=rtpmap:111 opus/48000/2';

it.each([[[]], [['a=ptime:20']]])('asks for 10 ms packets of an answer that has %j', (lines) => {
  expect(withShortPackets(sdp(OPUS, ...lines, 'a=maxptime:60'))).toBe(
    sdp(OPUS, 'a=ptime:10', 'a=maxptime:60'),
  );
});
