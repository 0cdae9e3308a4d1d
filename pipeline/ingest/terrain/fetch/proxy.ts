import { type Dispatcher, EnvHttpProxyAgent } from "undici";
import { InputError } from "../../input-error.js";

type Environment = Readonly<Record<string, string | undefined>>;

/** Goes by HTTPS_PROXY, HTTP_PROXY and NO_PROXY, which Node 20's own `fetch` ignores. Lower-case names come first. */
export function proxyDispatcher(environment: Environment): Dispatcher {
  const valueOf = (name: string): string =>
    (environment[name.toLowerCase()] || environment[name] || "").trim();
  const [httpProxy, httpsProxy] = ["HTTP_PROXY", "HTTPS_PROXY"].map((name) => proxyUrl(valueOf(name), name));
  return new EnvHttpProxyAgent({ httpProxy, httpsProxy, noProxy: valueOf("NO_PROXY") });
}

function proxyUrl(text: string, name: string): string {
  const url = text === "" || text.includes("://") ? text : `http://${text}`;
  if (url === "" || (URL.canParse(url) && /^(https?|socks5?):$/.test(new URL(url).protocol))) return url;
  // The value is not shown, since it may hold a password.
  throw new InputError("this is not the address of a proxy", "give one such as http://host:3128", {
    field: name,
  });
}
