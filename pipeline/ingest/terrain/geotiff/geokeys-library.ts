interface Converted {
  readonly proj4: string;
  readonly errors: object;
  readonly isGCS: boolean;
  /** Degrees or metres in one unit of the file's. */
  readonly conversionParameters: { readonly x: number; readonly z: number };
}

/** Loaded only when needed, since it carries the EPSG registry. Its own types do not resolve under Node's rules. */
export async function keysToProj4(keys: object): Promise<Converted> {
  const library = (await import("geotiff-geokeys-to-proj4")) as unknown as {
    toProj4(keys: object): Converted;
  };
  return library.toProj4(keys);
}
