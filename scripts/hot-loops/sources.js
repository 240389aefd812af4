// Finds the hot functions, and the declarations that they use.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import ts from 'typescript';

/** Syntax trees by path. */
export function parseFolders(folders) {
  const paths = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .sort()
      .map((name) => resolve(folder, name)),
  );
  return new Map(
    paths.map((path) => [path, ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true)]),
  );
}

export function isHot(statement) {
  return (
    ts.isFunctionDeclaration(statement) && ts.getJSDocTags(statement).some(({ tagName }) => tagName.text === 'hot')
  );
}

export function descendants(node) {
  const nodes = [node];
  for (const parent of nodes) parent.forEachChild((child) => void nodes.push(child));
  return nodes;
}

export function nameOf(statement) {
  return (ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement).name?.text;
}

/** The top-level function, constant or interface that a name means in a file, if any. */
export function declarationOf(name, file, files) {
  for (const statement of file?.statements ?? []) {
    if (ts.isImportDeclaration(statement)) {
      if (!statement.importClause.namedBindings?.elements?.some((element) => element.name.text === name)) continue;
      const path = join(dirname(file.fileName), statement.moduleSpecifier.text.replace(/\.js$/, '.ts'));
      return declarationOf(name, files.get(path), files);
    }
    if (nameOf(statement) === name && !ts.isTypeAliasDeclaration(statement)) return statement;
  }
}

export function usedBy(declaration, files) {
  const identifiers = descendants(declaration).filter(ts.isIdentifier);
  const isOwn = (node) => node.parent.name === node && !ts.isPropertyAccessExpression(node.parent);
  const own = new Set(identifiers.filter(isOwn).map((node) => node.text));
  return identifiers
    .filter((node) => node.parent.name !== node && node.parent.propertyName !== node && !own.has(node.text))
    .flatMap((node) => declarationOf(node.text, declaration.getSourceFile(), files) ?? []);
}

export function placeOf(node) {
  const file = node.getSourceFile();
  return `${relative('.', file.fileName)}:${file.getLineAndCharacterOfPosition(node.getStart()).line + 1}`;
}

export function broken(node, rule) {
  return new Error(`${placeOf(node)}: a hot function, and all that it uses, ${rule}. See docs/contributing.md.`);
}
