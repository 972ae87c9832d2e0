import * as monaco from 'monaco-editor/editor';

/** Replaces only what differs, so that the cursor and the scroll position stay. */
export function replaceText(model: monaco.editor.ITextModel, text: string): void {
  const old = model.getValue();
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  while (head < shorter && old[head] === text[head]) head++;
  let tail = 0;
  while (head + tail < shorter && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++;
  // Monaco will not cut a surrogate pair in two.
  if (/[\ud800-\udbff]/.test(old[head - 1] ?? '')) head--;
  if (/[\udc00-\udfff]/.test(old[old.length - tail] ?? '')) tail--;
  const range = monaco.Range.fromPositions(model.getPositionAt(head), model.getPositionAt(old.length - tail));
  model.pushStackElement();
  model.pushEditOperations(null, [{ range, text: text.slice(head, text.length - tail) }], () => null);
  model.pushStackElement();
}
