import fs from "node:fs";
import path from "node:path";
import js from "@eslint/js";
import ts from "typescript";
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

function specifierOf(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node)) return node.argument.literal;
  const isDynamic = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  return isDynamic ? node.arguments[0] : undefined;
}

/** The source files that a text imports by a relative path, in any form, each with the place where it is named. */
function importsIn(file, text) {
  const found = [];
  const visit = (node) => {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteralLike(specifier) && specifier.text.startsWith(".")) {
      const stem = path.resolve(path.dirname(file), specifier.text).replace(/\.js$/, "");
      const target = [`${stem}.ts`, `${stem}.tsx`].find((name) => fs.existsSync(name));
      if (target) found.push({ target, index: specifier.end - 1 });
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return found;
}

const parsed = new Map();

// An editor keeps this module loaded, so a file is parsed again once it has changed.
function importsOf(file) {
  const changedMs = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs;
  if (changedMs === undefined) return [];
  if (parsed.get(file)?.changedMs !== changedMs)
    parsed.set(file, { changedMs, imports: importsIn(file, fs.readFileSync(file, "utf8")) });
  return parsed.get(file).imports;
}

/** The shortest chain of imports from one file to another, with both ends. `barren` gathers the files that lead nowhere. */
function chainOfImports(from, to, barren) {
  const chains = new Map([[from, [from]]]);
  for (const [file, chain] of chains) {
    if (file === to) return chain;
    for (const { target } of importsOf(file))
      if (!chains.has(target) && !barren.has(target)) chains.set(target, [...chain, target]);
  }
  for (const file of chains.keys()) barren.add(file);
  return undefined;
}

const importCircles = {
  create: (context) => ({
    Program() {
      const { filename, sourceCode } = context;
      const barren = new Set();
      for (const { target, index } of importsIn(filename, sourceCode.text)) {
        const chain = chainOfImports(target, filename, barren);
        if (!chain) continue;
        const message = `Import circle: ${[filename, ...chain].map(projectPath).join(" → ")}.`;
        context.report({ loc: sourceCode.getLocFromIndex(index), message });
      }
    },
  }),
};

export default tseslint.config(
  { ignores: ["dist", "out", "coverage", ".*/"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["geo/**/*.ts", "pipeline/**/*.ts", "web-map/**/*.{ts,tsx}", "data/**/*.ts"],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: {
      isoflux: { rules: { "import-directions": importDirections, "import-circles": importCircles } },
    },
    rules: {
      "isoflux/import-circles": "error",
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
