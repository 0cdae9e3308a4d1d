import { expose } from "comlink";
import type { Feature, FeatureCollection } from "geojson";
import { fetchJson } from "./files.js";

// The map holds its layers as clipped tiles. Whole features are looked up here, away from the page's thread.
const layers = new Map<string, Promise<Feature[]>>();

function featuresOf(url: string): Promise<Feature[]> {
  const features = layers.get(url) ?? fetchJson<FeatureCollection>(url).then((layer) => layer.features);
  layers.set(url, features);
  features.catch(() => layers.delete(url));
  return features;
}

const lookup = {
  at: async (url: string, index: number): Promise<Feature | undefined> => (await featuresOf(url))[index],

  /** Lets go of every layer but these. */
  keep(urls: readonly string[]): void {
    for (const url of layers.keys()) if (!urls.includes(url)) layers.delete(url);
  },

  /** `pair` has both names; `own` is the subject's alone, or else any of the subject's; `other` is the counterpart's. */
  async related(
    urls: readonly string[],
    subject: string,
    counterpart: string | undefined,
  ): Promise<{ pair: Feature[]; own: Feature[]; other: Feature[] }> {
    const all = (await Promise.all(urls.map(featuresOf))).flat();
    const subjects = all.filter(({ properties }) => properties?.subject === subject);
    const isAlone = ({ properties }: Feature): boolean => !properties?.counterpart;
    return {
      pair: subjects.filter(({ properties }) => counterpart && properties?.counterpart === counterpart),
      own: subjects.some(isAlone) ? subjects.filter(isAlone) : subjects,
      other: all.filter(
        (feature) => counterpart && feature.properties?.subject === counterpart && isAlone(feature),
      ),
    };
  },
};

export type FeatureWorker = typeof lookup;
expose(lookup);
