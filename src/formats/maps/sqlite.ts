// SQLite, in memory.
import { lazy } from '../../lazy/value.js';
import { SQLITE_WASM, startSqlite } from './sqlite.generated.js';

export type SqlValue = number | string | Uint8Array | null;

/** The part of sql.js that is used. */
export interface Database {
  prepare(query: string): {
    step(): boolean;
    get(parameters?: null, settings?: { useBigInt: boolean }): (SqlValue | bigint)[];
    run(values: SqlValue[]): void;
    getColumnNames(): string[];
  };
  exec(query: string): { values: SqlValue[][] }[];
  export(): Uint8Array;
  close(): void;
}

const sqlite = lazy(() => {
  const code = atob(SQLITE_WASM);
  const wasmBinary = new Uint8Array(code.length).map((_, at) => code.charCodeAt(at));
  return startSqlite({ wasmBinary }) as Promise<{ Database: new (bytes?: Uint8Array) => Database }>;
});

export async function openDatabase(bytes?: Uint8Array): Promise<Database> {
  // Bytes 18 and 19 ask for a write-ahead log, for which there is no second file here.
  return new (await sqlite()).Database(bytes?.slice().fill(1, 18, 20));
}

export function sqlName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** What marks the layers of a GeoPackage that is a written plan. */
export const OWN_DESCRIPTION = 'Written by Spanwise';
