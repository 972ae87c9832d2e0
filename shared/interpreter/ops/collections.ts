/** Arrays, borrow arrays, static arrays and lists. A place whose element is borrowed holds `undefined`. */

import { counted } from '../../base/counted.ts';
import { bool, type Callable, type Datum, FALSE, Failure, option, Sum } from '../datum.ts';
import { Items } from '../items.ts';
import { RUN_LIMITS } from '../limits.ts';
import { binary, calling, type Data, discard, general, type Meanings, type Next, natOf, unary } from '../semantics.ts';
import { fault, panic } from '../stop.ts';

type Collection = Items<Datum | undefined>;

const OUT_OF_BOUNDS = new Failure(2, 'Index out of bounds');
const BORROWED = new Failure(2, 'Array element is already borrowed');
const OCCUPIED = new Failure(2, 'Array already contains an element at this index');
const SOME_BORROWED = new Failure(2, 'Some array elements have been borrowed');
const SOME_LEFT = new Failure(2, 'Array contains non-borrowed elements and cannot be discarded');

export function collectionOf(items: readonly (Datum | undefined)[]): Collection {
  return new Items([...items]);
}

/** Absent past the end. */
function placeOf(array: Collection, index: bigint): number | undefined {
  const place = Number(index);
  return place < array.length ? place : undefined;
}

function element(array: Collection, place: number): Datum {
  return array.at(place) ?? panic(BORROWED);
}

function lookUp(array: Collection, index: bigint): Sum {
  const place = placeOf(array, index);
  return option(place === undefined ? undefined : element(array, place));
}

function whole(array: Collection): Collection {
  return array.toArray().includes(undefined) ? panic(SOME_BORROWED) : array;
}

function lengthWithin(length: bigint | number): number {
  if (length > RUN_LIMITS.items) fault(`An array or a list may hold at most ${counted(RUN_LIMITS.items, 'element')}.`);
  return Number(length);
}

export const ARRAYS: Meanings = {
  new_array: () => general((items) => [collectionOf(items)]),
  unpack: () => general<[Collection]>(([array]) => array.toArray().map((item) => item ?? panic(BORROWED))),
  pop_left: () => unary<Collection>((array) => new Sum(1, [element(array, 0), collectionOf(array.toArray().slice(1))])),
  pop_right: () => unary<Collection>((array) => new Sum(1, [element(array, array.length - 1), array.popped()])),
  get: () => general<[Collection, bigint]>(([array, index]) => [lookUp(array, index), array]),
  set: () =>
    general<[Collection, bigint, Datum]>(([array, index, item]) => {
      const place = placeOf(array, index);
      if (place === undefined) return [new Sum(0, [item, array])];
      return [new Sum(1, [element(array, place), array.with(place, item)])];
    }),
  swap: () =>
    general<[Collection, bigint, bigint]>(([array, first, second]) => {
      const [a, b] = [placeOf(array, first), placeOf(array, second)];
      if (a === undefined || b === undefined) return [new Sum(0, [array])];
      const [atA, atB] = [element(array, a), element(array, b)];
      return [new Sum(1, [array.with(a, atB).with(b, atA)])];
    }),
  clone: () => general<[Collection]>(([array]) => [array, collectionOf(whole(array).toArray())]),
  discard,
  discard_empty: discard,
  repeat: ({ args }) =>
    calling<[Callable]>(([callee]) => {
      const length = lengthWithin(natOf(args[0]));
      const from = (made: Collection): Next =>
        made.length === length ? [made] : { callee, args: [], after: ([item]) => from(made.pushed(item)) };
      return from(collectionOf([]));
    }),
  scan: () =>
    calling<[Collection, Callable, ...Data]>(([array, callee, ...first]) => {
      const from = (made: Collection, state: Data): Next => {
        if (made.length === array.length) return [made, ...state];
        const args = [element(array, made.length), ...state];
        return { callee, args, after: ([item, ...next]) => from(made.pushed(item), next) };
      };
      whole(array);
      return from(collectionOf([]), first);
    }),
};

export const BORROW_ARRAYS: Meanings = {
  ...ARRAYS,
  borrow: () =>
    general<[Collection, bigint]>(([array, index]) => {
      const place = placeOf(array, index) ?? panic(OUT_OF_BOUNDS);
      const item = element(array, place);
      return [array.with(place, undefined), item];
    }),
  return: () =>
    general<[Collection, bigint, Datum]>(([array, index, item]) => {
      const place = placeOf(array, index) ?? panic(OUT_OF_BOUNDS);
      return [array.at(place) === undefined ? array.with(place, item) : panic(OCCUPIED)];
    }),
  is_borrowed: () =>
    general<[Collection, bigint]>(([array, index]) => [
      array,
      bool(array.at(placeOf(array, index) ?? panic(OUT_OF_BOUNDS)) === undefined),
    ]),
  new_all_borrowed: ({ args }) =>
    general(() => [collectionOf(new Array<undefined>(lengthWithin(natOf(args[0]))).fill(undefined))]),
  discard_all_borrowed: () =>
    general<[Collection]>(([array]) => (array.toArray().every((item) => item === undefined) ? [] : panic(SOME_LEFT))),
  from_array: () => unary((array) => array),
  to_array: () => unary(whole),
};

export const STATIC_ARRAYS: Meanings = {
  get: () => binary(lookUp),
  len: () => unary<Collection>((array) => BigInt(array.length)),
};

export const LISTS: Meanings = {
  push: () =>
    binary<Collection, Datum>((list, item) => {
      lengthWithin(list.length + 1);
      return list.pushed(item);
    }),
  pop: () =>
    general<[Collection]>(([list]) => {
      if (list.length === 0) return [list, FALSE];
      const last = option(list.at(list.length - 1));
      return [list.popped(), last];
    }),
  get: () => binary(lookUp),
  set: () =>
    general<[Collection, bigint, Datum]>(([list, index, item]) => {
      const place = placeOf(list, index);
      if (place === undefined) return [list, new Sum(0, [item])];
      const old = new Sum(1, [element(list, place)]);
      return [list.with(place, item), old];
    }),
  insert: () =>
    general<[Collection, bigint, Datum]>(([list, index, item]) => {
      const place = placeOf(list, index);
      if (place === undefined) return [list, new Sum(0, [item])];
      lengthWithin(list.length + 1);
      return [collectionOf(list.toArray().toSpliced(place, 0, item)), new Sum(1, [FALSE])];
    }),
  length: () => general<[Collection]>(([list]) => [list, BigInt(list.length)]),
};
