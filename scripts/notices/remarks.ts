/** What a package's own licence files leave unsaid: where its source is, and what others' work is inside it. */

export interface Remark {
  readonly text: string;
  /** The standard texts that the remark refers to. */
  readonly licences?: readonly string[];
}

export const REMARKS: Readonly<Record<string, Remark | undefined>> = {
  elkjs: {
    text: `Portloom uses elkjs, unmodified, under the Eclipse Public License 2.0. Its source code is available under that
licence at https://github.com/kieler/elkjs, and that of the Eclipse Layout Kernel, from which it is compiled, at
https://github.com/eclipse/elk.`,
  },
  '@resvg/resvg-wasm': {
    text: `Portloom uses this package unmodified. Its source code is available under the Mozilla Public License 2.0 at
https://github.com/yisibl/resvg-js. Its WebAssembly is compiled from resvg (https://github.com/RazrFalcon/resvg) and
the Rust crates that Cargo.toml names there, among them tiny-skia (BSD-3-Clause; Copyright (c) 2011 Google Inc.,
Copyright (c) 2020 Yevhenii Reizner) and rustybuzz, ttf-parser and fontdb (MIT; Copyright (c) Yevhenii Reizner and the
HarfBuzz developers).`,
    licences: ['BSD-3-Clause', 'MIT'],
  },
  '@bokuweb/zstd-wasm': {
    text: `Its WebAssembly is compiled from Zstandard (BSD-3-Clause; Copyright (c) Meta Platforms, Inc. and affiliates.
All rights reserved).`,
    licences: ['BSD-3-Clause'],
  },
  'monaco-editor': {
    text: `It holds the Codicons font, unmodified (Copyright (c) Microsoft Corporation; CC BY 4.0,
https://creativecommons.org/licenses/by/4.0/), and DOMPurify (Copyright (c) Cure53 and other contributors), which
Portloom uses under the Apache License 2.0, printed above as Portloom's own.`,
  },
  'monaco-yaml': {
    text: `Its worker holds yaml-language-server (MIT; Copyright (c) Red Hat, Inc. and others) and
vscode-json-languageservice (MIT; Copyright (c) Microsoft).`,
  },
  brotli: {
    text: `Its decoder is ported from Google's (Copyright 2013 Google Inc.), under the Apache License 2.0, printed above
as Portloom's own.`,
  },
};
