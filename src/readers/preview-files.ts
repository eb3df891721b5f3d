import { noteOn } from './arrays/array-table';
import { contentsOf } from './arrays/variables';
import { readArrays } from './content';
import { asksForField, fieldIn, guessField } from './fields/propose';
import { previewOf } from './fields/read-fields';
import { chooseChannels } from './fields/stack';
import type { DataFile } from './formats/data-file';
import { attempt, type ReadOptions } from './options';
import { type Preview, toPreview } from './preview';
import { findRoles } from './roles/roles';
import { asParts, asSource, openAll, type Opened } from './sources';
import { Warnings } from './warnings';

function asField({ content }: Opened, options: ReadOptions): Preview | undefined {
  const { array, layout } = options;
  const isAsked = asksForField(options);
  const asked = (settings: ReadOptions) => attempt(() => fieldIn(content, settings));
  const proposal = isAsked
    ? (asked(options) ?? asked({ array, layout }) ?? asked({}))
    : guessField(content, options);
  if (!proposal || !(isAsked || proposal.odds === 'likely')) return undefined;
  const chosen = attempt(() => chooseChannels(proposal, options)) ?? [];
  const used = chosen.map((channel) => proposal.channels[channel]);
  return previewOf(proposal, used);
}

/** The columns and first rows even when the reading fails; empty if no table can be found. */
export function previewFiles(files: DataFile[], options: ReadOptions = {}): Preview {
  const warnings = new Warnings();
  const [first] = asParts(files);
  const previewWith = (settings: ReadOptions) =>
    attempt(() => {
      const [opened] = openAll([first], settings, warnings);
      const field = asField(opened, options);
      if (field) return field;
      const sources = [asSource(opened)];
      const roles = attempt(() => findRoles(sources, options, warnings));
      return toPreview(sources[0].table, roles ?? findRoles(sources, {}, warnings));
    });
  return previewWith(options) ?? previewWith({}) ?? withoutTable(first);
}

/** Where no table can be made, a file's arrays can still be listed to choose among. */
function withoutTable(file: DataFile): Preview {
  const root = attempt(() => readArrays(file));
  const arrays = root ? contentsOf(root, true).variables.map((v) => noteOn(v, 'none')) : [];
  return { columns: [], rows: [], sheets: [], arrays, taken: {} };
}
