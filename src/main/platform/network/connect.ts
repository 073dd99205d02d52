import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { connect as connectPlainly, isIP, type Socket } from 'node:net';
import { unescape as decode } from 'node:querystring';
import tls from 'node:tls';
import { authorityOf, type Destination, NetworkProblem, type Route, withoutBrackets } from './proxies.ts';

/** For each step. Shorter than the clients' own limits, so that they learn that nothing was sent. */
const STEP_MS = 10_000;
const KEEP_ALIVE_MS = 60_000;

let trusted: tls.SecureContext | undefined;

/** Node's own authorities and the system's, which is where IT installs a campus's. Read on first use. */
function trustedAuthorities(): tls.SecureContext {
  trusted ??= tls.createSecureContext({
    ca: [...new Set([...tls.getCACertificates('default'), ...tls.getCACertificates('system')])],
  });
  return trusted;
}

async function whenReady<Open extends Socket>(
  socket: Open,
  event: 'connect' | 'secureConnect',
): Promise<Open> {
  const late = Object.assign(new Error('The connection timed out'), { code: 'ETIMEDOUT' });
  const timer = setTimeout(() => socket.destroy(late), STEP_MS).unref();
  try {
    await once(socket, event);
    return socket;
  } finally {
    clearTimeout(timer);
  }
}

function dial(destination: Destination): Promise<Socket> {
  const options = { noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS };
  return whenReady(connectPlainly({ ...destination, ...options }), 'connect');
}

async function encrypt(
  socket: Socket,
  host: string,
  secureContext: tls.SecureContext,
): Promise<tls.TLSSocket> {
  const secure = tls.connect({ socket, host, servername: isIP(host) ? undefined : host, secureContext });
  return whenReady(secure, 'secureConnect').catch((error: unknown) => {
    socket.destroy();
    if (!secure.authorizationError) throw error;
    throw new NetworkProblem(
      `The certificate shown for ${host} is not trusted (${secure.authorizationError}). Check this computer's date, and sign in to the Wi-Fi if it asks. If the network inspects traffic, ask IT to install its certificate on this computer, and start Studyline again.`,
    );
  });
}

async function dialProxy({ protocol, hostname, port }: URL): Promise<Socket> {
  const host = withoutBrackets(hostname);
  const isSecure = protocol === 'https:';
  const socket = await dial({ host, port: Number(port) || (isSecure ? 443 : 80) });
  return isSecure ? encrypt(socket, host, trustedAuthorities()) : socket;
}

/** Asks the proxy at the other end of `socket` to pass its bytes on to the destination. */
async function tunnel(socket: Socket, proxy: URL, destination: Destination): Promise<Socket> {
  const path = authorityOf(destination);
  const login = Buffer.from(decode(`${proxy.username}:${proxy.password}`)).toString('base64');
  const asking = request({
    method: 'CONNECT',
    path,
    headers: { host: path, ...(proxy.username && { 'proxy-authorization': `Basic ${login}` }) },
    createConnection: () => socket,
  }).end();
  const status = await once(asking, 'connect', { signal: AbortSignal.timeout(STEP_MS) }).then(
    ([response]: IncomingMessage[]) => response?.statusCode,
    () => undefined,
  );
  if (status === 200) return socket;
  asking.on('error', () => {});
  socket.destroy();
  throw new NetworkProblem(
    status === 407
      ? `The proxy ${proxy.host} wants a user name and password, or did not accept them. Set HTTPS_PROXY to ${proxy.protocol}//NAME:PASSWORD@${proxy.host}, and start Studyline again.`
      : `The proxy ${proxy.host} did not connect to ${path} (${status ? `HTTP ${status}` : 'no answer'}). If this lasts, ask IT to allow that address.`,
  );
}

/** Only a proxy that cannot be reached is passed over. One that refuses has the last word. */
async function reach(destination: Destination, routes: Route[]): Promise<Socket> {
  const unreachable: string[] = [];
  for (const route of routes) {
    if (route === 'direct') return dial(destination);
    const socket = await dialProxy(route).catch((error: unknown) => {
      if (error instanceof NetworkProblem) throw error;
    });
    if (socket) return tunnel(socket, route, destination);
    unreachable.push(route.host);
  }
  throw new NetworkProblem(
    `The proxy ${unreachable.join(' or ')} cannot be reached. Check this computer's connection. Away from that proxy's network, turn it off in the system's settings or in HTTPS_PROXY.`,
  );
}

/** An encrypted connection to the destination, whose certificate has been checked. */
export async function connectSecurely(
  destination: Destination,
  routes: Route[],
  authorities = trustedAuthorities(),
): Promise<tls.TLSSocket> {
  return encrypt(await reach(destination, routes), destination.host, authorities);
}
