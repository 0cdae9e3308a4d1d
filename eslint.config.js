import path from "node:path";
import js from "@eslint/js";
import tseslint from "typescript-eslint";

// What each folder may import besides itself. The longest matching folder applies.
const DIRECTIONS = {
  geo: [],
  "pipeline/itu": [],
  "pipeline/ingest": ["geo", "pipeline/itu"],
  "pipeline/output": ["geo"],
  "pipeline/output/manifest": [],
  "pipeline/analyses": ["geo", "pipeline/itu", "pipeline/ingest", "pipeline/output/manifest"],
  "pipeline/run": ["geo", "pipeline/itu", "pipeline/ingest", "pipeline/output", "pipeline/analyses"],
  "pipeline/cli": ["geo", "pipeline", "data"],
  data: ["geo", "pipeline/itu"],
  "web-map": ["pipeline/output/manifest"],
};

const projectPath = (file) => path.relative(import.meta.dirname, file).replaceAll(path.sep, "/");
const within = (file, folder) => file.startsWith(`${folder}/`);
const analysisOf = (file) => /^pipeline\/analyses\/(?!common\/)([^/]+)\//.exec(file)?.[1];

function forbidden(source, target) {
  const home = Object.keys(DIRECTIONS)
    .filter((folder) => within(source, folder))
    .sort((a, b) => b.length - a.length)[0];
  if (home === undefined) return undefined;
  if (![home, ...DIRECTIONS[home]].some((folder) => within(target, folder))) {
    return `${home} may not import ${target}.`;
  }
  const other = analysisOf(target);
  if (home === "pipeline/analyses" && other && other !== analysisOf(source)) {
    if (!source.endsWith("/registry.ts")) return `Move what is shared with ${other} to analyses/common.`;
  }
  return undefined;
}

const importDirections = {
  create(context) {
    const check = ({ source }) => {
      if (typeof source?.value !== "string" || !source.value.startsWith(".")) return;
      const target = path.resolve(path.dirname(context.filename), source.value);
      const message = forbidden(projectPath(context.filename), projectPath(target));
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

export default tseslint.config(
  { ignores: ["dist", "out", "coverage", ".*/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["geo/**/*.ts", "pipeline/**/*.ts", "web-map/**/*.{ts,tsx}", "data/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { isoflux: { rules: { "import-directions": importDirections } } },
    rules: {
      "isoflux/import-directions": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": "error",
      "@typescript-eslint/no-unsafe-argument": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-member-access": "error",
      "@typescript-eslint/no-unsafe-return": "error",
      eqeqeq: "error",
    },
  },
  {
    files: ["pipeline/itu/**/*.ts", "pipeline/output/manifest/**/*.ts"],
    rules: { "no-restricted-imports": ["error", { patterns: ["node:*"] }] },
  },
  {
    files: ["test/**"],
    rules: { "@typescript-eslint/no-non-null-assertion": "off", "no-undef": "off" },
  },
);
