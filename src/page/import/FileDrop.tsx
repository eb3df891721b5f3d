import { type ReactElement, useEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import { lazy } from '../kit/lazy';
import { importers } from './ImportSlots';
import { useTables } from './table-state';

const Preview = lazy('The preview', () => import('./PreviewDialog')).component('PreviewDialog');

function openFiles(list: FileList): void {
  // The list is emptied when its event ends.
  const files = [...list];
  void importers.load().then((loaded) => loaded.openFiles(files));
}

function paste({ target, clipboardData }: ClipboardEvent): void {
  if (!clipboardData || (target as Element).matches?.('input[type="text"], textarea')) return;
  // A spreadsheet offers its cells both as text and as a picture.
  const text = clipboardData.getData('text/plain');
  if (text.trim().includes('\n') || clipboardData.files.length === 0)
    void importers.load().then((loaded) => loaded.openPasted(text));
  else openFiles(clipboardData.files);
}

/** Takes files that are dropped or pasted anywhere on the page. */
export function FileDrop(): ReactElement {
  const draft = useTables((state) => state.draft);
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    function drag(event: DragEvent): void {
      const { type, dataTransfer, relatedTarget } = event;
      if (!dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      void importers.load();
      setHovering(type === 'dragover' || (type === 'dragleave' && relatedTarget !== null));
      if (type === 'drop' && dataTransfer.files.length > 0) openFiles(dataTransfer.files);
    }
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, drag, { signal });
    document.addEventListener('paste', paste, { signal });
    return () => listening.abort();
  }, []);
  return createPortal(
    <>
      {hovering && <p className="drop-veil">Drop measurements, equations or a model</p>}
      {draft && <Preview draft={draft} />}
    </>,
    document.body,
  );
}
