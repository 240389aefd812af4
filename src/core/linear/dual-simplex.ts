// A linear programme whose variables lie between 0 and 1, solved by the dual simplex method with steepest-edge pricing.
// The tableau is dense, with a row for each constraint, so rows come and go between solves. O(rows × variables) a pivot.
// Lemke, "The dual method of solving the linear programming problem", 1954; Forrest and Goldfarb, "Steepest-edge simplex
// algorithms for linear programming", 1992.

import { NONE } from '../base/graph.js';
import type { WorkCounter } from '../search/solver.js';

const [FEASIBILITY, PIVOT, ZERO] = [1e-7, 1e-7, 1e-11];

/** The sum of some variables lies between two limits. */
export interface Constraint {
  readonly variables: Int32Array;
  readonly lower: number;
  readonly upper: number;
  /** Whether it may be dropped while it does not bind. */
  readonly isCut?: boolean;
}

/** A variable of the programme, or the sum that a constraint limits. */
interface Variable<Row> {
  lower: number;
  upper: number;
  value: number;
  /** Its row of the tableau if it is basic, and else its column. */
  place: number;
  isBasic: boolean;
  readonly constraint?: Row;
}

export class DualSimplex<Row extends Constraint = Constraint> {
  readonly #cost: Float64Array;
  readonly #counter: WorkCounter;
  readonly #variables: Variable<Row>[];
  readonly #basic: Variable<Row>[] = [];
  readonly #nonbasic: Variable<Row>[];
  /** How each basic variable moves with the nonbasic ones, and the squared length of that row. */
  readonly #tableau: Float64Array[] = [];
  readonly #norms: number[] = [];
  readonly #reducedCost: Float64Array;
  readonly #support: Int32Array;

  constructor(cost: Float64Array, counter: WorkCounter) {
    [this.#cost, this.#counter, this.#reducedCost, this.#support] = [
      cost,
      counter,
      cost.slice(),
      new Int32Array(cost.length),
    ];
    this.#variables = Array.from(cost, (own, place) => ({
      lower: 0,
      upper: 1,
      value: +(own < 0),
      place,
      isBasic: false,
      constraint: undefined,
    }));
    this.#nonbasic = [...this.#variables];
  }

  get rowCount(): number {
    return this.#basic.length;
  }

  values(): Float64Array {
    const values = new Float64Array(this.#cost.length);
    for (let i = 0; i < values.length; i++) values[i] = this.#variables[i].value;
    return values;
  }

  add(constraint: Row): void {
    const row = new Float64Array(this.#cost.length);
    let value = 0;
    for (const index of constraint.variables) {
      const { isBasic, place, value: own } = this.#variables[index];
      value += own;
      if (isBasic) for (let j = 0, other = this.#tableau[place]; j < row.length; j++) row[j] += other[j];
      else row[place]++;
      this.#counter.work += isBasic ? row.length / 10 : 1;
    }
    let norm = 1;
    for (let j = 0; j < row.length; j++) norm += row[j] * row[j];
    this.#counter.work += 30 + row.length / 4;
    const { lower, upper } = constraint;
    this.#basic.push({ lower, upper, value, place: this.rowCount, isBasic: true, constraint });
    this.#tableau.push(row);
    this.#norms.push(norm);
  }

  /** Drops the constraints that have more than this much room, and that can be found again. */
  dropSlack(room: number): void {
    for (let i = this.rowCount - 1; i >= 0; i--) {
      const { constraint, value, lower, upper } = this.#basic[i];
      if (!constraint?.isCut || Math.min(value - lower, upper - value) <= room) continue;
      this.#basic[this.rowCount - 1].place = i;
      for (const list of [this.#basic, this.#tableau, this.#norms] as unknown[][]) list.copyWithin(i, -1).pop();
    }
  }

  setLimits(index: number, lower: number, upper: number): void {
    const variable = this.#variables[index];
    if (variable.lower === lower && variable.upper === upper) return;
    [variable.lower, variable.upper] = [lower, upper];
    if (!variable.isBasic)
      this.#move(variable.place, (this.#reducedCost[variable.place] < 0 ? upper : lower) - variable.value);
  }

  /** Stops early once the counter is past `end`. `prices` gives a valid bound even then. */
  solve(end: number): 'optimal' | 'infeasible' | 'unfinished' {
    while (this.#counter.work < end) {
      const row = this.#leavingRow();
      if (row === NONE) return 'optimal';
      const { value, lower, upper } = this.#basic[row];
      const step = (value < lower ? lower : upper) - value;
      const column = this.#enteringColumn(this.#tableau[row], Math.sign(step));
      if (column === NONE) return 'infeasible';
      this.#move(column, step / this.#tableau[row][column]);
      this.#basic[row].value = step > 0 ? lower : upper;
      this.#pivot(row, column);
    }
    return 'unfinished';
  }

  /** The constraints that bind, each with its dual value. */
  duals(): [Row, number][] {
    const duals: [Row, number][] = [];
    for (const { constraint, place, lower, upper } of this.#nonbasic) {
      const dual = this.#reducedCost[place];
      if (constraint && dual !== 0 && Number.isFinite(dual > 0 ? lower : upper)) duals.push([constraint, dual]);
    }
    return duals;
  }

  /** The Lagrangian bound of the duals, with its reduced costs. It is made from the input, so no rounding in the tableau can make it wrong. */
  prices(): { bound: number; reducedCost: Float64Array } {
    const reducedCost = this.#cost.slice();
    let bound = 0;
    for (const [{ variables, lower, upper }, dual] of this.duals()) {
      bound += dual * (dual > 0 ? lower : upper);
      for (let i = 0; i < variables.length; i++) reducedCost[variables[i]] -= dual;
      this.#counter.work += 5 + variables.length / 4;
    }
    for (let i = 0; i < reducedCost.length; i++)
      bound += reducedCost[i] * (reducedCost[i] < 0 ? this.#variables[i].upper : this.#variables[i].lower);
    this.#counter.work += reducedCost.length;
    return { bound, reducedCost };
  }

  #leavingRow(): number {
    let [most, chosen] = [0, NONE];
    for (let row = 0; row < this.#basic.length; row++) {
      const { value, lower, upper } = this.#basic[row];
      const violation = Math.max(lower - value, value - upper);
      if (violation <= FEASIBILITY) continue;
      const score = (violation * violation) / Math.max(this.#norms[row], 1);
      if (score <= most) continue;
      most = score;
      chosen = row;
    }
    return chosen;
  }

  /** The ratio test. Of nearly equal ratios, the largest pivot is the safest. */
  #enteringColumn(row: Float64Array, direction: number): number {
    let [least, largest, chosen] = [Infinity, 0, NONE];
    for (let column = 0; column < row.length; column++) {
      const rate = direction * row[column];
      if (Math.abs(rate) < PIVOT) continue;
      const { value, lower, upper } = this.#nonbasic[column];
      if (rate > 0 ? value >= upper - FEASIBILITY : value <= lower + FEASIBILITY) continue;
      const ratio = Math.max(this.#reducedCost[column] / rate, 0);
      if (ratio > least * (1 + 1e-10) || (ratio >= least * (1 - 1e-10) && Math.abs(rate) <= largest)) continue;
      least = ratio;
      largest = Math.abs(rate);
      chosen = column;
    }
    return chosen;
  }

  #move(column: number, step: number): void {
    if (step === 0) return;
    this.#nonbasic[column].value += step;
    for (let row = 0; row < this.#basic.length; row++) this.#basic[row].value += step * this.#tableau[row][column];
    this.#counter.work += this.#basic.length;
  }

  #pivot(row: number, column: number): void {
    const [pivotRow, support] = [this.#tableau[row], this.#support];
    const pivot = pivotRow[column];
    let count = 0;
    pivotRow[column] = -1;
    this.#norms[row] = 1;
    for (let j = 0; j < pivotRow.length; j++) {
      if (pivotRow[j] === 0) continue;
      pivotRow[j] /= -pivot;
      this.#norms[row] += pivotRow[j] * pivotRow[j];
      support[count++] = j;
    }
    for (let other = 0; other < this.#tableau.length; other++) {
      if (other === row || this.#tableau[other][column] === 0) continue;
      this.#norms[other] += eliminate(this.#tableau[other], pivotRow, column, support, count, ZERO);
      this.#counter.work += 4 + count / 1.7;
    }
    eliminate(this.#reducedCost, pivotRow, column, support, count, 0);
    this.#counter.work += pivotRow.length / 2 + this.#tableau.length / 2;
    const [leaving, entering] = [this.#basic[row], this.#nonbasic[column]];
    [this.#basic[row], entering.place, entering.isBasic] = [entering, row, true];
    [this.#nonbasic[column], leaving.place, leaving.isBasic] = [leaving, column, false];
  }
}

/** Puts the pivot's row in the place of its column. Returns the change in the squared length. */
function eliminate(
  row: Float64Array,
  pivotRow: Float64Array,
  column: number,
  support: Int32Array,
  count: number,
  zero: number,
): number {
  const factor = row[column];
  let change = -factor * factor;
  row[column] = 0;
  for (let i = 0; i < count; i++) {
    const j = support[i];
    const before = row[j];
    const after = before + factor * pivotRow[j];
    row[j] = Math.abs(after) < zero ? 0 : after;
    change += after * after - before * before;
  }
  return change;
}
