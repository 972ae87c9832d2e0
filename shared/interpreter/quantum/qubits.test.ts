import { afterEach, describe, expect, it, vi } from 'vitest';
import { MOST_ENTANGLED, Qubits, TooManyQubits } from './qubits.ts';
import { H, rx, ry, rz, S, T, X, Z } from './testing/gates.ts';

const near = (value: number): number => expect.closeTo(value, 12);
const HALF = near(Math.SQRT1_2);

function fresh(count: number): Qubits {
  const qubits = new Qubits();
  for (let made = 0; made < count; made++) qubits.allocate();
  return qubits;
}

function uniform(count: number): Qubits {
  const qubits = fresh(count);
  for (const id of qubits.live()) qubits.apply(H, id);
  return qubits;
}

function ghz(count: number): Qubits {
  const qubits = fresh(count);
  qubits.apply(H, 0);
  for (let id = 1; id < count; id++) qubits.apply(X, id, [id - 1]);
  return qubits;
}

const likeliestBits = (qubits: Qubits, limit: number): string[] =>
  qubits.likeliest(limit).amplitudes.map((a) => a.bits);

afterEach(() => {
  vi.restoreAllMocks();
});

describe('ids', () => {
  it('are the lowest unused', () => {
    const qubits = fresh(4);
    for (const id of [2, 1]) {
      qubits.collapse(id, 0);
      qubits.release(id);
    }
    expect([qubits.count, qubits.live(), qubits.has(1), qubits.has(9)]).toEqual([2, [0, 3], false, false]);
    expect([qubits.allocate(), qubits.allocate(), qubits.allocate()]).toEqual([1, 2, 4]);
  });

  it('start again after clearing, while work goes on', () => {
    const qubits = ghz(10);
    const { work } = qubits;
    qubits.clear();
    expect(work).toBeGreaterThan(2 ** 10);
    expect([qubits.count, qubits.work]).toEqual([0, work]);
    expect(qubits.likeliest(4)).toEqual({ amplitudes: [{ bits: '', re: 1, im: 0 }], rest: 0 });
    expect(qubits.allocate()).toBe(0);
  });
});

describe('the vector', () => {
  it('holds 24 entangled qubits, and halves at each measurement', () => {
    const qubits = ghz(24);
    expect(qubits.likeliest(8)).toEqual({
      amplitudes: ['0', '1'].map((bit) => ({ bits: bit.repeat(24), re: HALF, im: near(0) })),
      rest: 0,
    });
    expect(qubits.stateOf([0, 23])).toBeUndefined();
    expect(qubits.chanceOfOne(11)).toEqual(near(0.5));
    const { bytes } = qubits;
    qubits.collapse(11, 1);
    expect(bytes - qubits.bytes).toBe(16 * 2 ** 23);
    for (const id of qubits.live()) {
      expect(qubits.chanceOfOne(id)).toBe(1);
      qubits.collapse(id, 1);
    }
    expect(qubits.bytes).toBe(fresh(24).bytes);
  });

  it('is not made for definite controls, nor for a target in an eigenstate', () => {
    const made = vi.spyOn(WebAssembly, 'Memory');
    const qubits = fresh(300);
    qubits.apply(rx(Math.PI), 0);
    for (let id = 1; id < 298; id++) qubits.apply(X, id, [id - 1]);
    qubits.apply(H, 299, [298]);
    qubits.apply(H, 0);
    qubits.apply(H, 298);
    qubits.apply(X, 0, [1, 298]);
    qubits.zzPhase(Math.PI / 2, 298, 1);
    qubits.restore(qubits.snapshot());
    expect(qubits.bloch(298)).toEqual([0, 1, 0].map(near));
    expect([qubits.chanceOfOne(297), qubits.chanceOfOne(299)]).toEqual([1, 0]);
    expect(made).not.toHaveBeenCalled();
  });

  it('refuses to pass the limit, and changes nothing', () => {
    const qubits = ghz(3);
    while (qubits.count <= MOST_ENTANGLED) qubits.apply(H, qubits.allocate());
    const before = qubits.snapshot();
    expect(() => qubits.apply(X, 0, qubits.live().slice(1))).toThrow(/entangle 27 qubits, and at most 26/);
    expect(() => qubits.phase(1, qubits.live())).toThrow(TooManyQubits);
    expect(qubits.snapshot()).toEqual(before);
  });

  it('refuses when memory cannot be had, and changes nothing', () => {
    const qubits = ghz(11);
    qubits.apply(H, qubits.allocate());
    const [before, larger] = [qubits.snapshot(), ghz(12).snapshot()];
    vi.spyOn(WebAssembly.Memory.prototype, 'grow').mockImplementation(() => {
      throw new RangeError('Out of memory');
    });
    expect(() => qubits.zzPhase(1, 0, 11)).toThrow('There is not enough memory to simulate 12 entangled qubits.');
    expect(() => qubits.restore(larger)).toThrow(TooManyQubits);
    expect(qubits.snapshot()).toEqual(before);
  });

  it('stays exact under a frame that is never settled', () => {
    const qubits = ghz(3);
    for (let round = 0; round < 100_000; round++) {
      qubits.apply(H, 2);
      qubits.apply(Z, 2, [0]);
      qubits.apply(H, 2);
    }
    expect(qubits.chanceOfOne(0)).toBeCloseTo(0.5, 10);
    expect(qubits.likeliest(8).rest).toBe(0);
    expect(likeliestBits(qubits, 8)).toEqual(['000', '111']);
  });
});

describe('a chance', () => {
  it('is exact where only rounding is left', () => {
    const qubits = ghz(2);
    qubits.apply(ry(0.7), 1, [0]);
    qubits.apply(ry(-0.7 - Math.PI), 1, [0]);
    expect(qubits.chanceOfOne(1)).toBe(0);
    qubits.apply(rx(Math.PI), 1);
    expect(qubits.chanceOfOne(1)).toBe(1);
  });
});

describe('likeliest', () => {
  it('keeps the phase of a qubit that is gone', () => {
    const qubits = ghz(2);
    qubits.apply(S, 0);
    qubits.collapse(0, 1);
    qubits.release(0);
    expect(qubits.likeliest(1).amplitudes).toEqual([{ bits: '1', re: near(0), im: near(1) }]);
  });

  it('gives ties to the lowest bits, inside the vector and outside it', () => {
    const qubits = uniform(40);
    for (let id = 39; id > 6; id -= 3) {
      qubits.apply(T, id, [id - 3]);
      qubits.apply(rz(id), id);
    }
    expect(likeliestBits(qubits, 20)).toEqual([...Array(20).keys()].map((at) => at.toString(2).padStart(40, '0')));
  });

  it('copes with 200 qubits in superposition', () => {
    expect(uniform(200).likeliest(64)).toEqual({ amplitudes: [], rest: 1 });
    const qubits = fresh(200);
    for (const id of qubits.live()) qubits.apply(ry(0.2), id);
    expect(likeliestBits(qubits, 3)).toEqual(['00', '01', '10'].map((bits) => bits.padStart(200, '0')));
    expect(qubits.likeliest(1).rest).toEqual(near(1 - Math.cos(0.1) ** 400));
  });
});

describe('stateOf', () => {
  it('finds a pair that shares the vector but is no longer entangled with the rest', () => {
    const qubits = ghz(4);
    qubits.apply(X, 3, [2]);
    qubits.apply(X, 2, [1]);
    qubits.apply(H, 2);
    qubits.apply(X, 3, [2]);
    qubits.apply(X, 3);
    expect(qubits.stateOf([3, 2])).toEqual(['01', '10'].map((bits) => ({ bits, re: HALF, im: near(0) })));
    expect(qubits.stateOf([1, 2])).toBeUndefined();
  });
});

describe('a snapshot', () => {
  it('holds gates that were put off, and can be restored again and elsewhere', () => {
    const qubits = ghz(16);
    qubits.apply(H, 3);
    const snapshot = qubits.snapshot();
    expect(snapshot.bytes).toBe(qubits.bytes);
    const expected = qubits.likeliest(8);
    expect(expected.amplitudes).toHaveLength(4);
    for (const into of [qubits, qubits, new Qubits(), ghz(17)]) {
      into.restore(snapshot);
      expect(into.likeliest(8)).toEqual(expected);
      into.collapse(0, 1);
      into.apply(H, 5, [6]);
    }
  });
});
