import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Any port, since an SSH tunnel's own end may have another. A foreign name that resolves to loopback fails here. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/i;

function isToken(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * What a request asks for below the token, or nothing if it is refused. The token is the first part of every path,
 * because a cookie would also go to every other port of the host.
 */
export function admittedPath({ url = '', headers }: IncomingMessage, token: string): string | undefined {
  const { host = '', origin, upgrade } = headers;
  if (!LOOPBACK_HOST.test(host)) return undefined;
  // A browser names no origin when it opens a page, and always does for a WebSocket.
  if ((origin !== undefined || upgrade !== undefined) && origin !== `http://${host}`) return undefined;
  const [, given = '', path] = /^\/([^/?]*)([^?]*)/.exec(url) ?? [];
  return isToken(given, token) ? path : undefined;
}
