// Turns a declaration's syntax tree into AssemblyScript's dialect of TypeScript.
import ts from 'typescript';
import { descendants, isHot } from './sources.js';

const { factory } = ts;
const printer = ts.createPrinter({ removeComments: true });

export function translated(declaration) {
  const [node] = ts.transform(declaration, [translator]).transformed;
  return printer.printNode(ts.EmitHint.Unspecified, node, declaration.getSourceFile());
}

function translator(context) {
  let arrays = new Set();
  const visit = (original) => {
    if (ts.isFunctionDeclaration(original)) arrays = indexedNames(original);
    if (original.kind === ts.SyntaxKind.ExportKeyword) return undefined;
    const node = ts.visitEachChild(original, visit, context);
    if (ts.isInterfaceDeclaration(node)) return asClass(node);
    if (ts.isFunctionDeclaration(node)) return withPlainParameters(node, isHot(original), arrays);
    if (ts.isVariableDeclaration(node))
      return ts.isIdentifier(node.name)
        ? [node, ...headerOf(node.name, arrays)]
        : fieldsOf(node.name, node.initializer, arrays);
    if (ts.isElementAccessExpression(node) && arrays.has(node.expression.text))
      return factory.createElementAccessExpression(local(node.expression, 'data'), node.argumentExpression);
    if (ts.isPropertyAccessExpression(node) && arrays.has(node.expression.text))
      return local(node.expression, node.name.text);
    // There, `+(a < b)` would stay a boolean.
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.PlusToken) {
      return factory.createCallExpression(factory.createIdentifier('i32'), undefined, [node.operand]);
    }
    return node;
  };
  return visit;
}

function asClass({ name, members }) {
  const fields = members.map((member) =>
    factory.createPropertyDeclaration(undefined, member.name, undefined, member.type, undefined),
  );
  return factory.createClassDeclaration(undefined, name, undefined, undefined, fields);
}

/** The arrays of a function that it indexes by name, and never replaces. */
function indexedNames(declaration) {
  const nodes = descendants(declaration);
  const assigned = nodes
    .filter((node) => ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken)
    .map(({ left }) => left.text);
  const names = nodes.filter(ts.isElementAccessExpression).map(({ expression }) => expression.text);
  return new Set(names.filter((name) => name !== undefined && !assigned.includes(name)));
}

function local(array, field) {
  return factory.createIdentifier(`${array.text}$${field}`);
}

function copyOf(name, record, field) {
  return factory.createVariableDeclaration(
    name,
    undefined,
    undefined,
    factory.createPropertyAccessExpression(record, field),
  );
}

/** An array's address and length as locals. Since any store might change them, they would be loaded at every use. */
function headerOf(name, arrays) {
  return arrays.has(name.text) ? ['data', 'length'].map((field) => copyOf(local(name, field), name, field)) : [];
}

/** AssemblyScript has no destructuring. */
function fieldsOf(pattern, record, arrays) {
  return pattern.elements.flatMap(({ name, propertyName = name }) => [
    copyOf(name, record, propertyName),
    ...headerOf(name, arrays),
  ]);
}

function withPlainParameters({ name, parameters, type, body }, isExported, arrays) {
  const unpacking = [];
  const plain = parameters.map((parameter, i) => {
    const record = factory.createIdentifier(`record${i}`);
    const isPlain = ts.isIdentifier(parameter.name);
    const locals = isPlain ? headerOf(parameter.name, arrays) : fieldsOf(parameter.name, record, arrays);
    if (locals.length > 0)
      unpacking.push(
        factory.createVariableStatement(undefined, factory.createVariableDeclarationList(locals, ts.NodeFlags.Const)),
      );
    return isPlain
      ? parameter
      : factory.createParameterDeclaration(undefined, undefined, record, undefined, parameter.type);
  });
  const modifiers = isExported ? [factory.createToken(ts.SyntaxKind.ExportKeyword)] : undefined;
  const block = factory.createBlock([...unpacking, ...body.statements], true);
  return factory.createFunctionDeclaration(modifiers, undefined, name, undefined, plain, type, block);
}
