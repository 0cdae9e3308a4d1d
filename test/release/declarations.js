import ts from "typescript";
import { distinct, ENTRY_POINTS, entryFile } from "./surface.js";

/** Compiles a checkout's declarations, with any programs that import them by the package's name. */
export function compile(root, programs = []) {
  const entries = ENTRY_POINTS.map((entry) => entryFile(root, entry, "types"));
  return ts.createProgram([...entries, ...programs], {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    types: [],
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
  });
}

/**
 * For each exported name, what a program may use (`offers`: members, listed values, arguments and the members of the
 * result), and for a function what a call must give (`needs`). `$1` is the first argument, and `=>` the result.
 */
export function declarations(program, root, entry) {
  const checker = program.getTypeChecker();
  const isOwn = (member) =>
    !member.declarations?.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()));
  const membersOf = (type) =>
    type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !checker.isArrayLikeType(type)
      ? type.getProperties().filter(isOwn)
      : [];
  const contents = (type, at) =>
    (type.isUnion() ? type.types : [type]).flatMap((each) =>
      each.isLiteral() ? [`${at}=${each.value}`] : membersOf(each).map(({ name }) => `${at}.${name}`),
    );
  const describe = (exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (symbol.flags & ts.SymbolFlags.Type)
      return { offers: distinct(contents(checker.getDeclaredTypeOfSymbol(symbol), "")) };
    const type = checker.getTypeOfSymbol(symbol);
    const [signature] = type.getCallSignatures();
    if (!signature) return { offers: distinct(contents(type, "")) };
    const offers = contents(checker.getAwaitedType(signature.getReturnType()), "=>");
    const needs = [];
    for (const [i, parameter] of signature.parameters.entries()) {
      const [at, given] = [`$${i + 1}`, checker.getNonNullableType(checker.getTypeOfSymbol(parameter))];
      offers.push(at, ...contents(given, at));
      if (!checker.isOptionalParameter(parameter.valueDeclaration)) needs.push(at);
      for (const { name, flags } of membersOf(given))
        if (!(flags & ts.SymbolFlags.Optional)) needs.push(`${at}.${name}`);
    }
    return { offers: distinct(offers), needs: distinct(needs) };
  };
  const module = checker.getSymbolAtLocation(program.getSourceFile(entryFile(root, entry, "types")));
  return Object.fromEntries(
    checker.getExportsOfModule(module).map((symbol) => [symbol.name, describe(symbol)]),
  );
}
