import { isIP } from 'node:net';
import { InputError } from '../analyses/index.ts';

/** How browsers reach the server. */
export interface Site {
  /** Without it, whatever host a request names. */
  readonly publicOrigin?: string;
  /** The addresses and subnets whose X-Forwarded-For is believed. */
  readonly trustedProxies: readonly string[];
}

export function readSite({ STIPPLE_PUBLIC_URL, STIPPLE_TRUSTED_PROXIES = '' }: NodeJS.ProcessEnv): Site {
  return {
    publicOrigin: STIPPLE_PUBLIC_URL ? checkedOrigin(STIPPLE_PUBLIC_URL) : undefined,
    trustedProxies: STIPPLE_TRUSTED_PROXIES.split(/[\s,]+/)
      .filter(Boolean)
      .map(checkedSubnet),
  };
}

/** The secret is in the fragment, which a browser sends to no server and so to no log. */
export function linkTo(origin: string, page: 'join' | 'reset' | 'shared', secret: string): string {
  return new URL(`/${page}#key=${secret}`, origin).href;
}

function checkedOrigin(text: string): string {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol) || url.href !== `${url.origin}/`)
    throw new InputError(`STIPPLE_PUBLIC_URL should be like https://stipple.example.org, but is ${text}`);
  return url.origin;
}

function checkedSubnet(text: string): string {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/(\d+))?$/.exec(text) ?? [];
  if (!isIP(address) || Number(bits) < 1 || Number(bits) > (isIP(address) === 4 ? 32 : 128))
    throw new InputError(`STIPPLE_TRUSTED_PROXIES should be like 127.0.0.1,10.0.0.0/8, but holds ${text}`);
  return text;
}
