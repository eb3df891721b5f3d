// Spells out a module's exported types by their structure, so that no internal name shows.
// At a release: node scripts/exported-types.js build/index.d.ts > src/library/fixtures/released/vN.json
import ts from 'typescript';

const OPTIONS = { strict: true, target: 'es2022', module: 'preserve', types: [] };

/**
 * What may stand at each place, such as `'Run.sigma': ['null', 'number']`. In a place, `(0)` is a first
 * parameter, `()` a result, and `<>` what an array, a promise or a record holds.
 */
export function exportedTypes(file) {
  const program = ts.createProgram([file], ts.convertCompilerOptionsFromJson(OPTIONS, '.').options);
  const checker = program.getTypeChecker();
  const exported = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((symbol) => {
      const meant = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      const isValue = meant.flags & ts.SymbolFlags.Value;
      const type = isValue
        ? checker.getTypeOfSymbol(meant)
        : checker.getDeclaredTypeOfSymbol(meant);
      return { name: symbol.name, type };
    });
  const places = {};

  function visit(place, type) {
    const kinds = (type.isUnion() ? type.types : [type]).map((part) => kindOf(place, part));
    places[place] = [...new Set([...(places[place] ?? []), ...kinds])].sort();
  }

  function kindOf(place, type) {
    if (!(type.flags & ts.TypeFlags.StructuredType)) return checker.typeToString(type);
    const named = exported.find((other) => other.type === type && other.name !== place);
    if (named) return named.name;

    if (checker.isTupleType(type)) {
      checker.getTypeArguments(type).forEach((entry, i) => visit(`${place}[${i}]`, entry));
      return type.target.readonly ? 'readonly tuple' : 'tuple';
    }
    const home = type.symbol?.valueDeclaration ?? type.symbol?.declarations?.[0];
    const isBuiltIn = home && program.isSourceFileDefaultLibrary(home.getSourceFile());
    if (isBuiltIn && !(type.objectFlags & ts.ObjectFlags.Mapped)) {
      if (checker.isArrayType(type) || type.symbol.name === 'Promise')
        visit(`${place}<>`, checker.getTypeArguments(type)[0]);
      return type.symbol.name;
    }
    for (const signature of type.getCallSignatures()) {
      for (const i of signature.parameters.keys())
        visit(`${place}(${i})`, signature.getTypeParameterAtPosition(i));
      visit(`${place}()`, signature.getReturnType());
    }
    for (const each of type.getProperties())
      visit(`${place}.${each.name}`, checker.getTypeOfSymbol(each));
    if (type.getStringIndexType()) visit(`${place}<>`, type.getStringIndexType());
    return type.getCallSignatures().length > 0 ? 'function' : 'object';
  }

  for (const { name, type } of exported) visit(name, type);
  return places;
}

if (process.argv[1] === import.meta.filename) {
  const lines = Object.entries(exportedTypes(process.argv[2])).map(
    ([place, kinds]) => `  "${place}": ${JSON.stringify(kinds)}`,
  );
  console.log(`{\n${lines.sort().join(',\n')}\n}`);
}
