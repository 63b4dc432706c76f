import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** Words that a minifier leaves as they are, and enough of them to belong to one message. */
const PHRASE = /[\w ,.:-]{24,}/g;

/** Phrases from all that the source in a folder passes to a `warn`, so a new warning needs no edit here. */
export function warningPhrases(folder: string) {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /(?<!\.spec)\.ts$/.test(name))
    .map((name) => join(folder, name));
  const program = ts.createProgram(files, {
    noLib: true,
    noResolve: true,
    types: [],
    module: ts.ModuleKind.Preserve,
  });
  const checker = program.getTypeChecker();

  /** The literals in an expression, and in the constants that it names. */
  const textsOf = (expression: ts.Node): string[] =>
    descendants(expression).flatMap((node) => {
      if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) {
        return [node.text];
      }
      const type = ts.isIdentifier(node) ? checker.getTypeAtLocation(node) : undefined;
      return type?.isStringLiteral() ? [type.value] : [];
    });

  const phrases = program
    .getSourceFiles()
    .flatMap(descendants)
    .filter(ts.isCallExpression)
    .filter((call) => /\bwarn$/.test(call.expression.getText()))
    .flatMap((call) => call.arguments.flatMap(textsOf))
    .flatMap((text) => text.match(PHRASE) ?? []);
  return [...new Set(phrases)];
}

function descendants(node: ts.Node): ts.Node[] {
  return [node, ...node.getChildren().flatMap(descendants)];
}
