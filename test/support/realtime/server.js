// The stand-in's own process: its WebRTC module crashes at exit, and its audio needs a steady clock.
import { createSocket } from 'node:dgram';
import { WebSocketServer } from 'ws';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { now } from '../time.js';
import { Peer } from './peer.js';
import { route } from './routes.js';
import { SocketPeer } from './socket-peer.js';

const peers = new Map();
/** Takes media and answers nothing, as a firewall does. */
const firewall = createSocket('udp4').bind(0, '127.0.0.1');

const world = {
  key: process.argv[2],
  options: { oneWayMs: 0, tickMs: 1, eventLagMs: 0, connectMs: 0 },
  replies: [],
  transcripts: [],
  audio: [],
  clientSecrets: new Map(),
  record: (list, fields) =>
    process.send({ list, entry: { at: now(), call: peers.size, ...fields } }),

  async answer(sdp, session) {
    const peer = new Peer(session, world);
    const id = `rtc_${peers.size + 1}`;
    peers.set(id, peer);
    world.record('calls', { session });
    const [answer] = await Promise.all([peer.answer(sdp), sleep(world.options.connectMs)]);
    return { id, answer: world.options.blocksMedia ? blocked(answer) : answer };
  },

  hangUp(id) {
    peers.get(id)?.close();
    return peers.has(id);
  },
};

function blocked(answer) {
  const candidate = `a=candidate:1 1 udp 2122260223 127.0.0.1 ${firewall.address().port} typ host\r\n`;
  return answer.replace(/(^a=candidate:.*\r\n)+/gm, candidate);
}

const commands = {
  configure: (options) => void Object.assign(world.options, options),
  script: (replies) => void world.replies.push(...replies),
  transcribeAs: (transcripts) => void world.transcripts.push(...transcripts),
  takeAudio: () => world.audio.splice(0),
  session: () => [...peers.values()].at(-1).session.config,
  drop: () => peers.forEach((peer) => peer.close()),
};

const server = createServer(async (incoming, outgoing) => {
  const { method, headers } = incoming;
  // As a proxy's would be, the target may be a whole URL.
  const url = new URL(incoming.url, `http://${headers.host}`).href;
  const body = method === 'POST' ? await buffer(incoming) : undefined;
  const reply = await route(new Request(url, { method, headers, body }), world);
  world.record('requests', { method, url, headers, status: reply.status });
  if (reply.location) outgoing.setHeader('location', reply.location);
  outgoing.writeHead(reply.status, { 'content-type': reply.type ?? 'text/plain' }).end(reply.body);
});

const sockets = new WebSocketServer({ noServer: true });
server.on('upgrade', async (incoming, connection, head) => {
  const { method, headers } = incoming;
  const url = new URL(incoming.url, `http://${headers.host}`).href;
  const { status, model, body = '' } = await route(new Request(url, { headers }), world);
  world.record('requests', { method, url, headers, status });
  if (status !== 101) return connection.end(`HTTP/1.1 ${status} Refused\r\n\r\n${body}`);
  await sleep(world.options.connectMs);
  sockets.handleUpgrade(incoming, connection, head, (socket) => {
    world.record('calls', { isSocket: true });
    peers.set(`ws_${peers.size + 1}`, new SocketPeer(socket, model, world));
  });
});

// As a proxy, it tunnels to itself whatever host is asked for.
server.on('connect', ({ method, url }, connection) => {
  world.record('requests', { method, url });
  connection.write('HTTP/1.1 200 OK\r\n\r\n');
  server.emit('connection', connection);
});

server.listen(0, '127.0.0.1', () => process.send({ port: server.address().port }));
process.on('message', ({ id, command, value }) =>
  process.send({ id, result: commands[command](value) }),
);
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
