/** Chooses the pieces of wire that will be straight. The vertices that they join form strands, which move as one. */

import { postorder } from '../postorder.ts';
import { isRail, type Piece, type Pin, type Vertex } from './lattice.ts';

/** Vertices in successive layers, each as the pin by which it hangs on one level line. */
export type Strand = Pin[];

/** A run of straight pieces between two layers, from the bottom up. */
interface Choice {
  readonly worth: number;
  readonly piece: Piece;
  readonly rest: Choice | undefined;
}

/** More than all the other pieces of a layer are worth together. */
const RAIL_WORTH = 1e8;

/** Every vertex is in one strand. No two strands cross, and each comes after all that lie above it. */
export function strandsOf(layers: readonly (readonly Vertex[])[]): Strand[] {
  const strands: Strand[] = [];
  const strandAt: Strand[][] = [];
  layers.forEach((layer, index) => {
    const here = new Array<Strand>(layer.length);
    for (let choice = straightPieces(layers[index - 1] ?? [], layer.length); choice; choice = choice.rest) {
      const { from, to } = choice.piece;
      const strand = strandAt[index - 1][from.vertex.rank];
      strand.push({ vertex: to.vertex, offset: strand[strand.length - 1].offset - from.offset + to.offset });
      here[to.vertex.rank] = strand;
    }
    for (const vertex of layer) {
      if (here[vertex.rank]) continue;
      here[vertex.rank] = [{ vertex, offset: 0 }];
      strands.push(here[vertex.rank]);
    }
    strandAt.push(here);
  });
  return postorder(strands, (strand) =>
    strand.filter(({ vertex }) => vertex.rank > 0).map(({ vertex }) => strandAt[vertex.layer][vertex.rank - 1]),
  );
}

/** The worthiest set of pieces out of a layer of which no two cross or share a vertex. */
function straightPieces(layer: readonly Vertex[], targets: number): Choice | undefined {
  // A Fenwick tree of the best choice that ends at or above each rank of the next layer.
  const tree = new Array<Choice | undefined>(targets + 1).fill(undefined);
  for (const { outs } of layer) {
    const choices = outs.map((piece, index): Choice => {
      const rest = bestAbove(tree, piece.to.vertex.rank);
      return { piece, rest, worth: worthOf(piece, index) + (rest?.worth ?? 0) };
    });
    for (const choice of choices) {
      for (let at = choice.piece.to.vertex.rank + 1; at <= targets; at += at & -at) {
        if (choice.worth > (tree[at]?.worth ?? 0)) tree[at] = choice;
      }
    }
  }
  return bestAbove(tree, targets);
}

function bestAbove(tree: readonly (Choice | undefined)[], rank: number): Choice | undefined {
  let best: Choice | undefined;
  for (let at = rank; at > 0; at -= at & -at) if ((tree[at]?.worth ?? 0) > (best?.worth ?? 0)) best = tree[at];
  return best;
}

/** `index` is the piece's place among those that leave its vertex. */
function worthOf(piece: Piece, index: number): number {
  if (isRail(piece)) return RAIL_WORTH;
  const { from, to } = piece;
  const { outs } = from.vertex;
  const isPaired = outs.at(index + 1)?.to.vertex === to.vertex;
  // Pins at one height keep a strand from creeping up or down, and the middle pin keeps a fan balanced.
  const isLevel = from.vertex.isBox && to.vertex.isBox && from.offset === to.offset;
  const offCentre = Math.abs(index - (outs.length - 1) / 2) / outs.length;
  // Where wires merge at one pin, a box in line with the rail among them stays on the side to which that branched.
  const { ins } = to.vertex;
  const isMerge = ins.length > 1 && ins[0].to.offset === to.offset && ins[1].to.offset === to.offset;
  const endsRail = from.vertex.isBox ? 0 : isMerge ? 4 : 1;
  return 4 + endsRail + (isPaired ? 3 : 0) + (isLevel ? 2 : 0) - offCentre;
}
