// Compiles the functions marked `@hot`, and all that they use, from their TypeScript source to WebAssembly.
import asc from 'assemblyscript/asc';
import ts from 'typescript';
import { checkRules } from './rules.js';
import { broken, declarationOf, descendants, isHot, parseFolders, usedBy } from './sources.js';
import { translated } from './translate.js';

const INLINED_SIZE = 400;

/** An array's header as workspace.ts lays it out. `data` is the address of its items, which can be indexed by itself. */
const arrayClass = (name, item, value, shift) => `
@unmanaged class ${name}Data {
  @inline @operator("[]") get(i: i32): ${value} { return load<${item}>(changetype<usize>(this) + (<usize>i << ${shift})); }
  @inline @operator("[]=") set(i: i32, value: ${value}): void { store<${item}>(changetype<usize>(this) + (<usize>i << ${shift}), value); }
}
@unmanaged class ${name} {
  data: ${name}Data;
  length: i32;
  @inline @operator("[]") get(i: i32): ${value} { return this.data[i]; }
  @inline @operator("[]=") set(i: i32, value: ${value}): void { this.data[i] = value; }
}`;

// AssemblyScript's own `imul` and `clz32` work on floats.
const PRELUDE = `
${arrayClass('Int32Array', 'i32', 'i32', 2)}${arrayClass('Float64Array', 'f64', 'f64', 3)}${arrayClass('Uint8Array', 'u8', 'i32', 0)}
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
export async function compileHotLoops(folders) {
  const files = parseFolders(folders);
  const hot = [...files.values()].flatMap((file) => file.statements.filter(isHot));
  const needed = new Set(hot);
  for (const declaration of needed) for (const used of usedBy(declaration, files)) needed.add(used);
  // In source order, since a constant must follow those that it uses.
  const declarations = [...needed].sort((a, b) => a.pos - b.pos);
  checkRules(declarations);
  const wrappers = new Map();
  for (const declaration of hot) {
    const { fileName } = declaration.getSourceFile();
    const name = declaration.name.text;
    const shapes = declaration.parameters.map(({ type }) => shapeOf(type, files));
    wrappers.set(fileName, `${wrappers.get(fileName) ?? ''}\n${name} = compiled(${name}, '${name}', [${shapes}]);`);
  }
  return { code: await assemble(declarations), wrappers };
}

/** The `Shape` of src/core/compiled/workspace.ts, as source text. */
function shapeOf(type, files, isField = false) {
  const name = type.getText().replace('ArrayLike<number>', 'Int32Array');
  if (name === 'int' || (name === 'number' && !isField)) return 'null';
  if (/^(Int32|Float64|Uint8)Array$/.test(name)) return name;
  const record = declarationOf(name, type.getSourceFile(), files);
  if (!record) throw broken(type, `cannot take a ${name} here`);
  return `[${record.members.map((member) => `['${member.name.text}', ${shapeOf(member.type, files, true)}]`)}]`;
}

async function assemble(declarations) {
  const texts = declarations.map(translated);
  const source = [PRELUDE, ...texts].join('\n');
  const loops = declarations.filter((node) => descendants(node).some((part) => ts.isIterationStatement(part, false)));
  // V8 compiles a busy function a second time, and better, but uses that only from its next call. So a loop that is
  // called from another must stay a function of its own.
  class KeepLoops {
    afterCompile(module) {
      for (const { name } of loops) {
        this.binaryen.setPassArgument('no-inline', `loops/${name.text}`);
        module.runPasses(['no-inline']);
      }
      // V8 inlines no WebAssembly, and a call in a loop costs it all its registers.
      this.binaryen.setAlwaysInlineMaxSize(INLINED_SIZE);
      module.runPasses(['inlining']);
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
  if (!error) return code;
  let line = Number(/loops\.ts\((\d+)/.exec(stderr.toString())?.[1]) - PRELUDE.split('\n').length;
  const culprit = texts.findIndex((text) => {
    line -= text.split('\n').length;
    return line <= 0;
  });
  throw culprit < 0 ? error : broken(declarations[culprit], `must compile with AssemblyScript:\n${stderr}`);
}
