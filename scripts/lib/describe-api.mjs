import ts from 'typescript';

const printer = ts.createPrinter(
  { removeComments: true, newLine: ts.NewLineKind.LineFeed },
  { substituteNode: (_hint, node) => (ts.isUnionTypeNode(node) ? sortUnion(node) : node) },
);

/**
 * Describes what a bundled declaration file offers: its exports by name, then the types that they
 * mention. Comments, private members and the order of the source leave no trace.
 * @param {string} text
 * @returns {string} TypeScript
 */
export function describeApi(text) {
  // The bundler numbers the namespaces of its imports as it meets them.
  const namespaces = [...text.matchAll(/^import \* as (\S+)/gm)].map(([, name]) => name);
  const plain = text.replace(/([\w$]+)\.(?=[\wɵ])/g, (all, name) =>
    namespaces.includes(name) ? '' : all,
  );
  const file = ts.createSourceFile('api.d.ts', plain, ts.ScriptTarget.Latest, true);
  const exported = file.statements
    .filter(ts.isExportDeclaration)
    .flatMap((statement) => describeExports(statement))
    .sort((a, b) => (a.name < b.name ? -1 : 1));

  // A set visits what is added to it on the way, so this follows mentions to any depth.
  const reached = new Set(exported.map(({ local }) => local));
  /** @type {string[]} */
  const parts = [];
  for (const local of reached) {
    const as = exported.filter((entry) => entry.local === local);
    const statements = file.statements.filter((statement) => nameOf(statement) === local);
    for (const code of statements.map(print)) {
      code.match(/[\w$]+/g)?.forEach((word) => reached.add(word));
      parts.push(as.length ? code : `// Not exported, but named by an export.\n${code}`);
    }
  }
  return [exported.map(({ code }) => code).join('\n'), ...parts].join('\n\n');
}

/**
 * @param {ts.ExportDeclaration} statement
 * @returns {{ name: string, local: string, code: string }[]}
 */
function describeExports(statement) {
  const { exportClause, isTypeOnly, moduleSpecifier } = statement;
  if (!exportClause || !ts.isNamedExports(exportClause)) {
    return [{ name: '*', local: '*', code: statement.getText() }];
  }
  const from = moduleSpecifier ? ` from ${moduleSpecifier.getText()}` : '';
  return exportClause.elements.map((element) => ({
    name: element.name.text,
    local: (element.propertyName ?? element.name).text,
    code: `export ${isTypeOnly ? 'type ' : ''}{ ${element.getText()} }${from};`,
  }));
}

/**
 * @param {ts.Statement} statement
 * @returns {string | undefined}
 */
function nameOf(statement) {
  const declaration = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations[0]
    : /** @type {ts.DeclarationStatement} */ (statement);
  return declaration.name?.getText();
}

/**
 * @param {ts.Statement} statement
 * @returns {string}
 */
function print(statement) {
  const file = statement.getSourceFile();
  if (!ts.isClassDeclaration(statement)) {
    return printer.printNode(ts.EmitHint.Unspecified, statement, file);
  }
  const { modifiers, name, typeParameters, heritageClauses, members } = statement;
  const shown = ts.factory.createClassDeclaration(
    modifiers,
    name,
    typeParameters,
    heritageClauses,
    members.filter(isForUsers),
  );
  return [
    ...members.flatMap(angularFacts).map((fact) => `// ${fact}`),
    printer.printNode(ts.EmitHint.Unspecified, shown, file),
  ].join('\n');
}

/**
 * TypeScript orders an inferred union by where in the whole program it first met each member.
 * @param {ts.UnionTypeNode} union
 * @returns {ts.UnionTypeNode}
 */
function sortUnion(union) {
  /** @type {(type: ts.TypeNode) => string} */
  const key = (type) => type.getText().replaceAll('"', "'");
  return ts.factory.createUnionTypeNode(
    [...union.types].sort((a, b) => (key(a) < key(b) ? -1 : 1)),
  );
}

/**
 * @param {ts.ClassElement} member
 * @returns {boolean}
 */
function isForUsers(member) {
  if (ts.isConstructorDeclaration(member)) {
    // One with nothing to say is the same as none.
    return member.parameters.length > 0 || !!member.modifiers;
  }
  const isPrivate = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private;
  return !isPrivate && !/^[#ɵ]/.test(member.name?.getText() ?? '');
}

/**
 * What templates and injectors see of a class. Angular's compiler writes it into the type
 * arguments of a static member.
 * @param {ts.ClassElement} member
 * @returns {string[]}
 */
function angularFacts(member) {
  const type = ts.isPropertyDeclaration(member) ? member.type : undefined;
  const args = (type && ts.isTypeReferenceNode(type) && type.typeArguments) || [];
  const text = args.map((argument) => argument.getText());
  switch (member.name?.getText()) {
    case 'ɵprov':
      return ['Injectable'];
    case 'ɵmod':
      return [`NgModule that exports ${text[3].replace(/typeof /g, '').replace(/^never$/, '[]')}`];
    case 'ɵpipe':
      return [`Pipe ${text[1]}, standalone: ${text[2]}`];
    case 'ɵcmp':
    case 'ɵdir':
      return [
        `Selector ${text[1]}, exportAs ${text[2]}, standalone: ${text[7]}`,
        ...bindings(args[3]).map((binding) => `Input ${binding}`),
        ...bindings(args[4]).map((binding) => `Output ${binding}`),
        ...(text[8] === 'never' ? [] : [`Host directives ${text[8]}`]),
      ];
    default:
      return [];
  }
}

/**
 * @param {ts.TypeNode} map a directive's inputs or outputs, by property
 * @returns {string[]} each one's name in a template, with what else is true of it
 */
function bindings(map) {
  return (ts.isTypeLiteralNode(map) ? [...map.members] : []).map((member) => {
    const text = member.getText();
    const names = /^"(.+?)": (?:\{ "alias": )?"(.+?)"/.exec(text);
    if (!names) {
      throw new Error(`Angular describes a binding in a form that is not known: ${text}`);
    }
    const [, property, alias] = names;
    const required = text.includes('"required": true') ? ', required' : '';
    return `${alias}${alias === property ? '' : ` (the property ${property})`}${required}`;
  });
}
