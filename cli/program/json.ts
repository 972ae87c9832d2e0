/** Shots as JSON. Integers have all their digits, and a float always looks like one. */

import type { Row } from '../../shared/hugr/types.ts';
import { datumText } from '../../shared/interpreter/datum-text.ts';
import { type Reported, reportedText } from '../../shared/interpreter/report.ts';
import type { Shot } from '../../shared/interpreter/shots.ts';

export function shotJson({ reports, outputs, stop }: Shot, outputTypes: Row): string {
  const results = reports.flatMap((one) =>
    one.kind === 'result' ? `[${JSON.stringify(one.tag)}, ${valueJson(one.value)}]` : [],
  );
  const others = {
    outputs: outputs?.map((datum, at) => datumText({ datum, type: outputTypes[at] })),
    printed: reports.flatMap((one) => (one.kind === 'print' ? one.text : [])),
    states: reports.flatMap((one) =>
      one.kind === 'state' ? { tag: one.tag, amplitudes: one.amplitudes ?? null } : [],
    ),
  };
  const extras = Object.entries(others).map(([key, list]) =>
    list?.length ? `, "${key}": ${JSON.stringify(list)}` : '',
  );
  return `{"results": [${results.join(', ')}], "stop": ${stopJson(stop)}${extras.join('')}}`;
}

/** A panic or an exit is written as Selene's would be. Only a fault, which is Portloom's own, names its node. */
function stopJson(stop: Shot['stop']): string {
  return JSON.stringify(stop ? { ...stop, node: stop.kind === 'fault' ? stop.node : undefined } : null);
}

function valueJson(value: Reported): string {
  if (typeof value === 'object') return `[${value.map(valueJson).join(', ')}]`;
  return typeof value === 'number' && !Number.isFinite(value) ? `"${reportedText(value)}"` : reportedText(value);
}
