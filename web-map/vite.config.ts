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

export default defineConfig({
  base: "./",
  plugins: [withoutDecoders],
  worker: { format: "es" },
  build: {
    outDir: "../dist/web-map",
    emptyOutDir: true,
    assetsDir: "site",
    license: { fileName: "site/licences.txt" },
    reportCompressedSize: false,
    // MapLibre is one module of over a megabyte.
    chunkSizeWarningLimit: 1500,
  },
});
