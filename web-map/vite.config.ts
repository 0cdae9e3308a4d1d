import fs from "node:fs";
import { defineConfig, type Plugin } from "vite";

/** Results are never compressed, so geotiff's decoders would only be copied into each of them unused. */
const withoutDecoders: Plugin = {
  name: "without-geotiff-decoders",
  load: (id) =>
    /geotiff\/dist-module\/(compression\/(lzw|jpeg|deflate|packbits|lerc|zstd|webimage)|worker\/create)\.js$/.test(
      id,
    )
      ? "export default undefined;"
      : undefined,
};

const LICENCES = "site/licences.txt";

/** Vite's list leaves out what only a worker imports, and knows nothing of the basemap's data. */
const furtherLicences: Plugin = {
  name: "further-licences",
  writeBundle({ dir }) {
    for (const name of ["d3-dsv", "world-atlas"]) {
      const text = fs.readFileSync(new URL(`../node_modules/${name}/LICENSE`, import.meta.url), "utf8");
      fs.appendFileSync(`${dir}/${LICENCES}`, `\n## ${name} (ISC)\n\n${text}`);
    }
    fs.appendFileSync(
      `${dir}/${LICENCES}`,
      "\nworld-atlas holds data from Natural Earth, which is in the public domain.\n",
    );
  },
};

export default defineConfig({
  base: "./",
  plugins: [withoutDecoders, furtherLicences],
  worker: { format: "es" },
  build: {
    outDir: "../dist/web-map",
    emptyOutDir: true,
    assetsDir: "site",
    license: { fileName: LICENCES },
    rolldownOptions: { checks: { pluginTimings: false } },
    reportCompressedSize: false,
    // MapLibre is one module of over a megabyte.
    chunkSizeWarningLimit: 1500,
  },
});
