import { create } from 'zustand';
import { tryEquations } from '../../equations/parse-equations';
import { EquationError } from '../../equations/syntax/source';
import { notify } from '../kit/notices';
import { changeSettings } from '../state/experiment';
import { keepReplaced, ownEquations } from '../state/own-equations';
import { getState, setState, subscribe } from '../state/store';

/** A pause in typing of this many milliseconds applies the text. */
const PAUSE = 600;

interface Typing {
  /** The editor's text, for as long as it is not the experiment's. */
  typed?: string;
  /** The last text that parsed but could not be run. */
  refused?: string;
}

export const useTyping = create<Typing>(() => ({}));

let timer: ReturnType<typeof setTimeout> | undefined;
let applying: { text: string; done: Promise<void> } | undefined;

export function discardTyping(): void {
  clearTimeout(timer);
  useTyping.setState({ typed: undefined, refused: undefined });
}

async function apply(typed: string): Promise<void> {
  const { experiment, pending } = getState();
  const isApplied =
    (!pending && typed === experiment.equations) || (await changeSettings({ equations: typed }));
  if (useTyping.getState().typed !== typed) return;
  if (isApplied) discardTyping();
  else useTyping.setState({ refused: typed });
}

/** Text with a fault stays in the editor, and the last good experiment stays too. */
export async function applyTyping(): Promise<void> {
  clearTimeout(timer);
  const { typed } = useTyping.getState();
  if (typed === undefined || tryEquations(typed) instanceof EquationError) return;
  if (typed === applying?.text) return applying.done;
  applying = { text: typed, done: apply(typed) };
  await applying.done;
  if (applying?.text === typed) applying = undefined;
}

export function typeEquations(typed: string): void {
  useTyping.setState({ typed });
  clearTimeout(timer);
  timer = setTimeout(applyTyping, PAUSE);
}

/** Replaces the equations with those of a file or an example, which has a start and constants of its own. */
export async function openEquations(name: string, written: string): Promise<void> {
  const equations = written.replace(/\r\n?/g, '\n');
  const { experiment } = getState();
  keepReplaced(
    useTyping.getState().typed ?? (experiment.equations || (ownEquations()?.equations ?? '')),
  );
  const parsed = tryEquations(equations);
  if (parsed instanceof EquationError) {
    const run = async (): Promise<unknown> =>
      (await changeSettings({ system: 'equations' })) && typeEquations(equations);
    return void notify(`${name}: ${parsed.message}`, { label: 'Edit the text', run });
  }
  const page = { ...getState().page, start: undefined };
  if (await changeSettings({ equations, across: '' }, { page })) discardTyping();
}

/** Train must not run the former equations while the editor shows others. */
function holdTraining(): void {
  const { typed, refused } = useTyping.getState();
  const isStuck =
    typed !== undefined && (typed === refused || tryEquations(typed) instanceof EquationError);
  const obstacle =
    isStuck && getState().experiment.system === 'equations'
      ? 'The equations in the editor cannot be run. Mend them, or go back to the last good text.'
      : undefined;
  if (obstacle !== getState().obstacle) setState({ obstacle });
}

// Other equations that arrive another way, such as by Back, replace what was being typed.
let lastEquations = getState().experiment.equations;
subscribe(({ experiment, experiment: { equations } }, before) => {
  if (experiment === before.experiment) return;
  if (equations === before.experiment.equations) {
    // Another setting may have been why the text was refused.
    const { typed, refused } = useTyping.getState();
    if (equations && typed && typed === refused) queueMicrotask(() => void applyTyping());
    return;
  }
  if (![lastEquations, applying?.text, ''].includes(equations)) discardTyping();
  lastEquations = equations || lastEquations;
  holdTraining();
});
useTyping.subscribe(holdTraining);
