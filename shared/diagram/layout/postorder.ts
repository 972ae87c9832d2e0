/** A depth-first walk that keeps its own stack, so a graph of any length is safe. */

/** Each item after those that `needs` gives for it, as far as cycles allow, and otherwise in the order of `roots`. */
export function postorder<Item>(roots: readonly Item[], needs: (item: Item) => readonly Item[]): Item[] {
  const order: Item[] = [];
  const seen = new Set<Item>();
  const path: { readonly item: Item; readonly needed: readonly Item[]; done: number }[] = [];
  const enter = (item: Item): void => {
    if (seen.has(item)) return;
    seen.add(item);
    path.push({ item, needed: needs(item), done: 0 });
  };
  for (const root of roots) {
    enter(root);
    for (let top = path.at(-1); top; top = path.at(-1)) {
      if (top.done < top.needed.length) enter(top.needed[top.done++]);
      else {
        order.push(top.item);
        path.pop();
      }
    }
  }
  return order;
}
