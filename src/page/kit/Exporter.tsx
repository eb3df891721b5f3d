import { type ReactElement, useState } from 'react';
import { ButtonGroup } from './ButtonGroup';
import { CopyBox } from './CopyBox';
import { download } from './download';
import { tableToLatex } from './latex-table';
import { type Table, tableToCsv, tableToMarkdown } from './tables';
import './modal-content.css';

interface Props {
  /** The files' name, without an extension. */
  name: string;
  table: Table;
  /** The command that reproduces the figures. */
  command: string;
}

const FORMATS = { csv: 'CSV', md: 'Markdown', tex: 'LaTeX', sh: 'Command' };
const WRITERS = { csv: tableToCsv, md: tableToMarkdown, tex: tableToLatex };

/** Some results in the format of one's choice, to copy or download. */
export function Exporter({ name, table, command }: Props): ReactElement {
  const isEmpty = table.rows.length === 0;
  const [format, setFormat] = useState<keyof typeof FORMATS>(isEmpty ? 'sh' : 'csv');
  const text = format === 'sh' ? command : WRITERS[format](table);
  return (
    <div className="modal-body">
      <ButtonGroup label="Format" options={FORMATS} chosen={format} onChoose={setFormat} />
      <CopyBox label={FORMATS[format]} text={text} rows={12}>
        <button onClick={() => download(new File([text], `${name}.${format}`))}>Download</button>
      </CopyBox>
      <p className="muted">
        {isEmpty && 'No run has finished yet, so the tables are empty. '}
        The command holds every setting, and gives the digits that the CPU gives here.
      </p>
    </div>
  );
}
