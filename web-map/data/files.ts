/** The address of a result file. Each part is escaped, so no path can become a scheme, a query or a host. */
export function fileUrl(path: string): string {
  const parts = path.split("/").filter((part) => part !== "" && part !== "..");
  return new URL(parts.map(encodeURIComponent).join("/"), document.baseURI).href;
}

/** A result is replaced by the next run under the same names, so a cached file is always revalidated. */
export async function fetchFile(url: string, signal?: AbortSignal): Promise<Response> {
  const name = decodeURIComponent(url.slice(url.lastIndexOf("/") + 1));
  const response = await fetch(url, { cache: "no-cache", signal }).catch((cause: unknown) => {
    throw new Error(`${name} could not be loaded: the server does not answer.`, { cause });
  });
  if (!response.ok) throw new Error(`${name} could not be loaded (HTTP ${response.status}).`);
  return response;
}

export async function fetchJson<T>(url: string): Promise<T> {
  return (await (await fetchFile(url)).json()) as T;
}

/** A name for a download that keeps the folders apart: "links/findings.csv" as "links-findings.csv". */
export function downloadName(path: string): string {
  return path.replaceAll("/", "-");
}
