// Compiles the functions marked `@hot`, and all that they use, from their TypeScript source to WebAssembly.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import asc from 'assemblyscript/asc';
import ts from 'typescript';

const FOLDERS = ['src/core', 'src/tasks'];

// AssemblyScript's own `imul` and `clz32` work on floats.
const PRELUDE = `
type int = i32;
type ArrayLike<T> = Int32Array;
namespace Math {
  export function imul(a: i32, b: i32): i32 { return a * b; }
  export function clz32(value: i32): i32 { return clz<i32>(value); }
  export function abs(value: f64): f64 { return NativeMath.abs(value); }
  export function floor(value: f64): f64 { return NativeMath.floor(value); }
  export function min(a: f64, b: f64): f64 { return NativeMath.min(a, b); }
}`;

/** `code` is the module. `wrappers` has, for each source file, the lines that route its hot functions there. */
export async function compileHotLoops() {
  const files = new Map(sourcePaths().map((path) => [path, parse(path)]));
  const hot = [...files.values()].flatMap((file) => file.statements.filter(isHot));
  const needed = new Set(hot);
  for (const declaration of needed) for (const used of usedBy(declaration, files)) needed.add(used);
  // In source order, since a constant must follow those that it uses.
  const declarations = [...needed].sort((a, b) => a.pos - b.pos);
  const loops = declarations.filter((node) => descendants(node).some((part) => ts.isIterationStatement(part, false)));
  const code = await assemble(
    [PRELUDE, ...declarations.map(translated)].join('\n'),
    loops.map(({ name }) => name.text),
  );

  const wrappers = new Map();
  for (const declaration of hot) {
    const fileName = resolve(declaration.getSourceFile().fileName);
    const name = declaration.name.text;
    const shapes = declaration.parameters.map(({ type }) => shapeOf(type, files));
    wrappers.set(fileName, `${wrappers.get(fileName) ?? ''}\n${name} = compiled(${name}, '${name}', [${shapes}]);`);
  }
  return { code, wrappers };
}

function sourcePaths() {
  return FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name.endsWith('.ts'))
      .sort()
      .map((name) => resolve(folder, name)),
  );
}

function parse(path) {
  return ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true);
}

function isHot(statement) {
  return (
    ts.isFunctionDeclaration(statement) && ts.getJSDocTags(statement).some(({ tagName }) => tagName.text === 'hot')
  );
}

function descendants(node) {
  const nodes = [node];
  for (const parent of nodes) parent.forEachChild((child) => void nodes.push(child));
  return nodes;
}

/** The top-level function, constant or interface that a name means in a file, if any. */
function declarationOf(name, file, files) {
  for (const statement of file.statements) {
    if (ts.isImportDeclaration(statement)) {
      if (!statement.importClause.namedBindings?.elements.some((element) => element.name.text === name)) continue;
      const path = join(dirname(file.fileName), statement.moduleSpecifier.text.replace(/\.js$/, '.ts'));
      return declarationOf(name, files.get(path), files);
    }
    const declared = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement;
    if (declared.name?.text === name && !ts.isTypeAliasDeclaration(statement)) return statement;
  }
}

function usedBy(declaration, files) {
  const identifiers = descendants(declaration).filter(ts.isIdentifier);
  const isOwn = (node) => node.parent.name === node && !ts.isPropertyAccessExpression(node.parent);
  const own = new Set(identifiers.filter(isOwn).map((node) => node.text));
  return identifiers
    .filter((node) => node.parent.name !== node && !own.has(node.text))
    .flatMap((node) => declarationOf(node.text, declaration.getSourceFile(), files) ?? []);
}

/** AssemblyScript has classes for interfaces and no destructuring, and its `+(a < b)` stays a boolean. */
function translated(declaration) {
  const text = declaration.getText().replace(/^export /, '');
  if (ts.isInterfaceDeclaration(declaration)) return text.replace('interface', 'class');
  if (!ts.isFunctionDeclaration(declaration)) return text;
  const fieldsOf = (pattern, record) =>
    pattern.elements.map(({ name, propertyName = name }) => `${name.text} = ${record}.${propertyName.text}`).join(', ');
  let body = declaration.body.getText().slice(1).replaceAll('+(', 'i32(');
  for (const node of descendants(declaration.body).filter(ts.isVariableDeclaration)) {
    if (!ts.isIdentifier(node.name))
      body = body.replace(node.getText(), fieldsOf(node.name, node.initializer.getText()));
  }
  const parameters = declaration.parameters.map(({ name, type }, i) => {
    if (ts.isIdentifier(name)) return `${name.text}: ${type.getText()}`;
    body = `const ${fieldsOf(name, `record${i}`)};${body}`;
    return `record${i}: ${type.getText()}`;
  });
  const head = `${isHot(declaration) ? 'export ' : ''}function ${declaration.name.text}`;
  return `${head}(${parameters}): ${declaration.type.getText()} {${body}`;
}

/** The `Shape` of src/cli/task/compiled.ts, as source text. */
function shapeOf(type, files, isField = false) {
  const name = type.getText().replace('ArrayLike<number>', 'Int32Array');
  if (name === 'int' || (name === 'number' && !isField)) return 'null';
  if (/^(Int32|Float64|Uint8)Array$/.test(name)) return name;
  const record = declarationOf(name, type.getSourceFile(), files);
  if (!record) throw new Error(`${type.getSourceFile().fileName}: a hot function cannot take a ${name} here.`);
  return `[${record.members.map((member) => `['${member.name.text}', ${shapeOf(member.type, files, true)}]`)}]`;
}

async function assemble(source, loopNames) {
  // V8 compiles a busy function a second time, and better, but uses that only from its next call. So a loop that is
  // called from another must stay a function of its own.
  class KeepLoops {
    afterCompile(module) {
      for (const name of loopNames) {
        this.binaryen.setPassArgument('no-inline', `loops/${name}`);
        module.runPasses(['no-inline']);
      }
    }
  }
  let code;
  const flags = '-O3 --runtime stub --uncheckedBehavior always --noAssert --importMemory --outFile loops.wasm';
  const { error, stderr } = await asc.main(['loops.ts', ...flags.split(' ')], {
    readFile: (name) => (name === 'loops.ts' ? source : null),
    writeFile: (_, content) => {
      code = content;
    },
    transforms: [KeepLoops],
  });
  if (error) throw new Error(`A hot function is outside what AssemblyScript compiles:\n${stderr}`);
  return code;
}
