// Prints what a caller of the Node client can rely on, one fact a line. The argument is the client's folder.
import console from "node:console";
import { join } from "node:path";
import { argv } from "node:process";
import ts from "typescript";

const modules = ["client", "contract"];
const folder = join(argv[2], "src");
const program = ts.createProgram(modules.map((name) => join(folder, `${name}.ts`)), {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Node16,
  strict: true,
  types: [],
});
const checker = program.getTypeChecker();

// The generated types are left to buf, and those of libraries to their authors.
function isWrittenHere(symbol) {
  const file = symbol?.declarations?.[0]?.getSourceFile().fileName ?? "";
  return file.startsWith(folder) && !file.startsWith(join(folder, "generated"));
}

function isPublic(symbol) {
  const flags = ts.getCombinedModifierFlags(symbol.declarations[0]);
  return !(flags & ts.ModifierFlags.NonPublicAccessibilityModifier) && !symbol.name.startsWith("#");
}

function* callFacts(name, signature) {
  const parameters = signature.parameters.map((parameter) => parameter.valueDeclaration);
  for (const [position, parameter] of parameters.entries()) {
    const label = ts.isIdentifier(parameter.name) ? parameter.name.text : "an object";
    yield `${name} has ${label} at position ${position}`;
  }

  // A new required parameter takes the shortest of these calls away.
  const required = parameters.filter((parameter) => !checker.isOptionalParameter(parameter)).length;
  for (let count = required; count <= parameters.length; count++) {
    yield `${name} can be called with ${count} arguments`;
  }
}

function* typeFacts(name, type) {
  if (!isWrittenHere(type.symbol)) {
    return;
  }

  for (const signature of type.getConstructSignatures()) {
    yield* callFacts(`new ${name}`, signature);
  }

  for (const signature of type.getCallSignatures()) {
    yield* callFacts(name, signature);
    yield* memberFacts(`${name}()`, signature.getReturnType());
  }
}

function* memberFacts(name, type) {
  for (const member of type.getProperties().filter(isWrittenHere).filter(isPublic)) {
    yield `${name}.${member.name} exists`;
    if (member.flags & ts.SymbolFlags.Optional) {
      yield `${name}.${member.name} is optional`;
    }

    if (member.flags & ts.SymbolFlags.Method) {
      yield* typeFacts(`${name}.${member.name}`, checker.getTypeOfSymbol(member));
    }
  }
}

function* moduleFacts(module) {
  const source = program.getSourceFile(join(folder, `${module}.ts`));
  const exports = source ? checker.getExportsOfModule(checker.getSymbolAtLocation(source)) : [];
  for (const exported of exports) {
    const name = `${module}.${exported.name}`;
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    yield `${name} exists`;
    yield* typeFacts(name, checker.getTypeOfSymbol(symbol));
    yield* memberFacts(name, checker.getDeclaredTypeOfSymbol(symbol));
  }
}

console.log(modules.flatMap((module) => [...moduleFacts(module)]).join("\n"));
