// What a hot function may not do. AssemblyScript would compile some of it, into code that corrupts the arena.
import ts from 'typescript';
import { broken, descendants, nameOf, placeOf } from './sources.js';

const ALLOCATING = [
  ts.isNewExpression,
  ts.isArrayLiteralExpression,
  ts.isObjectLiteralExpression,
  ts.isTemplateLiteral,
  ts.isStringLiteral,
];
const isMethodCall = (node) => ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression);
const isDeclared = (node) => ts.isParameter(node) || ts.isFunctionDeclaration(node);
const isPlainField = (node) => ts.isIdentifier(node.name) && !node.initializer && !node.dotDotDotToken;

const RULES = [
  ['cannot throw: return the index of the fault', (node) => ts.isThrowStatement(node) || ts.isTryStatement(node)],
  ['cannot allocate', (node) => ALLOCATING.some((test) => test(node))],
  [
    'cannot have closures or classes',
    (node) => ts.isClassLike(node) || (ts.isFunctionLike(node) && !ts.isSourceFile(node.parent)),
  ],
  ['cannot have for…of or for…in', (node) => ts.isForOfStatement(node) || ts.isForInStatement(node)],
  [
    'can call no methods but those of Math and Number',
    (node) => isMethodCall(node) && !['Math', 'Number'].includes(node.expression.expression.getText()),
  ],
  ['must declare the types of its parameters and its result', (node) => isDeclared(node) && !node.type],
  [
    'can destructure only the plain fields of a record',
    (node) => ts.isArrayBindingPattern(node) || (ts.isBindingElement(node) && !isPlainField(node)),
  ],
];

/** Throws with the file and line of the first fault. */
export function checkRules(declarations) {
  const named = new Map();
  for (const declaration of declarations) {
    for (const node of descendants(declaration)) {
      for (const [rule, isBroken] of RULES) if (isBroken(node)) throw broken(node, rule);
    }
    const twin = named.get(nameOf(declaration));
    if (twin) throw broken(declaration, `must have a name of its own, but ${placeOf(twin)} has the same`);
    named.set(nameOf(declaration), declaration);
  }
}
