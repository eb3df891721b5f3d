/** A work whose own package, if it has one, does not carry the text of its licence. */
export interface Work {
  name: string;
  /** An SPDX identifier. */
  licence: string;
  copyright: string;
}

const EMSCRIPTEN: Work[] = [
  { name: 'Emscripten', licence: 'MIT', copyright: '2010-2014 Emscripten authors' },
  { name: 'musl', licence: 'MIT', copyright: '2005-2020 Rich Felker and others' },
];

/** What a package brings in its binaries and fonts, where a bundler cannot see it. */
export const EMBEDDED_WORKS: Record<string, Work[]> = {
  h5wasm: [
    ...EMSCRIPTEN,
    {
      name: 'libaec',
      licence: 'BSD-2-Clause',
      copyright: 'Mathis Rosenhauer, Moritz Hanke, Joerg Behrens, Luis Kornblueh',
    },
    { name: 'zlib', licence: 'Zlib', copyright: 'Jean-loup Gailly and Mark Adler' },
  ],
  katex: [
    {
      name: 'KaTeX fonts',
      licence: 'OFL-1.1',
      copyright:
        '2009-2010 Design Science, Inc., 2014-2018 Khan Academy. Each font’s KaTeX_ name is a Reserved Font Name.',
    },
  ],
  '@tensorflow/tfjs-backend-wasm': [
    ...EMSCRIPTEN,
    {
      name: 'XNNPACK',
      licence: 'BSD-3-Clause',
      copyright: 'Facebook, Inc. and its affiliates, 2019 Google LLC',
    },
    {
      name: 'pthreadpool',
      licence: 'BSD-2-Clause',
      copyright: '2015-2017 Georgia Institute of Technology, 2017 Facebook Inc., 2019 Google LLC',
    },
    {
      name: 'FP16',
      licence: 'MIT',
      copyright: '2017 Facebook Inc., 2017 Georgia Institute of Technology, 2019 Google LLC',
    },
    { name: 'FXdiv', licence: 'MIT', copyright: '2016-2017 Marat Dukhan, 2017 Facebook Inc.' },
  ],
};
