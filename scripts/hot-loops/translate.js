// Turns a declaration's syntax tree into AssemblyScript's dialect of TypeScript.
import ts from 'typescript';
import { isHot } from './sources.js';

const { factory } = ts;
const printer = ts.createPrinter({ removeComments: true });

export function translated(declaration) {
  const [node] = ts.transform(declaration, [translator]).transformed;
  return printer.printNode(ts.EmitHint.Unspecified, node, declaration.getSourceFile());
}

function translator(context) {
  const visit = (original) => {
    if (original.kind === ts.SyntaxKind.ExportKeyword) return undefined;
    const node = ts.visitEachChild(original, visit, context);
    if (ts.isInterfaceDeclaration(node)) return asClass(node);
    if (ts.isFunctionDeclaration(node)) return withPlainParameters(node, isHot(original));
    if (ts.isVariableDeclaration(node) && !ts.isIdentifier(node.name)) return fieldsOf(node.name, node.initializer);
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

/** AssemblyScript has no destructuring. */
function fieldsOf(pattern, record) {
  return pattern.elements.map(({ name, propertyName = name }) =>
    factory.createVariableDeclaration(
      name,
      undefined,
      undefined,
      factory.createPropertyAccessExpression(record, propertyName),
    ),
  );
}

function withPlainParameters({ name, parameters, type, body }, isExported) {
  const unpacking = [];
  const plain = parameters.map((parameter, i) => {
    if (ts.isIdentifier(parameter.name)) return parameter;
    const record = factory.createIdentifier(`record${i}`);
    const fields = factory.createVariableDeclarationList(fieldsOf(parameter.name, record), ts.NodeFlags.Const);
    unpacking.push(factory.createVariableStatement(undefined, fields));
    return factory.createParameterDeclaration(undefined, undefined, record, undefined, parameter.type);
  });
  const modifiers = isExported ? [factory.createToken(ts.SyntaxKind.ExportKeyword)] : undefined;
  const block = factory.createBlock([...unpacking, ...body.statements], true);
  return factory.createFunctionDeclaration(modifiers, undefined, name, undefined, plain, type, block);
}
