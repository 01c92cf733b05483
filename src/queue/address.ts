/** Where Redis is. A URL is taken apart here and goes no further, so that no library can quote it in an error. */
import { ZxfoldError } from '../failure.js';

export interface Address {
  /** The URL without user and password, for messages. */
  readonly shown: string;
  readonly host: string;
  readonly port: number;
  readonly db: number;
  readonly secure: boolean;
  readonly username?: string;
  readonly password?: string;
}

const USUAL_PORT = 6379;

function refuse(cause: string): never {
  const form = 'redis://[[user]:password@]host[:port][/database], or rediss:// for TLS';
  throw new ZxfoldError({ kind: 'invalid-queue', message: `the queue's URL ${cause}. Write it as ${form}` });
}

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    return refuse('has a % that starts no escape (a % itself is %25)');
  }
}

/** No refusal quotes any of the text: in a URL that is malformed, any part may be the password. */
export function parseAddress(text: string, password?: string): Address {
  if (!/^rediss?:\/\//i.test(text)) refuse('must start with redis:// or rediss://');
  const escapes = 'in a password, write / ? # as %2F %3F %23';
  if (!URL.canParse(text)) refuse(`is malformed (${escapes})`);
  const url = new URL(text);
  if (url.hostname === '') refuse('names no host');
  if (/[?#]/.test(text) || !/^(\/\d{0,9})?$/.test(url.pathname))
    refuse(`has more than a database number after the host (${escapes})`);
  const [port, db] = [Number(url.port || USUAL_PORT), Number(url.pathname.slice(1))];
  if (port === 0) refuse('has the port 0');
  return {
    shown: `${url.protocol}//${url.hostname}:${port}${db === 0 ? '' : `/${db}`}`,
    host: url.hostname.replace(/^\[(.*)\]$/, '$1'),
    port,
    db,
    secure: url.protocol === 'rediss:',
    username: decoded(url.username),
    password: decoded(url.password) ?? (password || undefined),
  };
}
