import { type MouseEvent, type ReactElement, useState } from 'react';
import { isBuiltIn } from '../../../problems/system-settings';
import { Icon } from '../../kit/Icon';
import { showTrained } from '../../state/gallery';
import { pause, reset, step, train } from '../../state/race';
import { isPretrained, type Phase, phaseOf, shownExperiment } from '../../state/selectors';
import { usePlayground } from '../../state/store';

interface Action {
  id: 'train' | 'pause' | 'step' | 'reset';
  label: string;
  help: string;
  run(): void;
  idleWhen: Phase[];
}

const ACTIONS: Action[] = [
  {
    id: 'train',
    label: 'Train',
    help: 'Trains one network for each ticked loss.',
    run: train,
    idleWhen: ['Training'],
  },
  {
    id: 'pause',
    label: 'Pause',
    help: 'Holds training where it is.',
    run: pause,
    idleWhen: ['Ready', 'Paused', 'Done'],
  },
  {
    id: 'step',
    label: 'Step',
    help: 'Trains a little, to the next point of the loss curves.',
    run: step,
    idleWhen: ['Done'],
  },
  {
    id: 'reset',
    label: 'Reset',
    help: 'Forgets all training, and keeps the settings.',
    run: reset,
    idleWhen: [],
  },
];

/** A link, since it leads to another experiment: the one that made the models. */
function ShowTrained({ isWayBack }: { isWayBack: boolean }): ReactElement | null {
  const { system } = usePlayground(shownExperiment);
  const fetching = usePlayground((state) => state.downloads > 0);
  if (!isBuiltIn(system)) return null;
  function open(event: MouseEvent): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    // Following the link would lose the view, the theme and the choice of losses.
    event.preventDefault();
    if (!fetching) void showTrained();
  }
  return (
    <a
      href={`#system=${system}&trained=1`}
      aria-busy={fetching}
      data-way-back={isWayBack || undefined}
      onClick={open}
      title="Opens this system’s pretrained models at once, with the settings that made them."
    >
      Show trained
    </a>
  );
}

/** Whether pretrained models were on show, and have gone. Then every layout offers the way back. */
function useHasLeftPretrained(): boolean {
  const isShown = usePlayground(isPretrained);
  const [wasShown, setWasShown] = useState(false);
  if (isShown && !wasShown) setWasShown(true);
  return wasShown && !isShown;
}

/** A button that has nothing to do is dimmed but not disabled, so that it keeps the keyboard's focus. */
export function Transport({ only }: { only?: string[] }): ReactElement {
  const phase = usePlayground(phaseOf);
  const hasLeftPretrained = useHasLeftPretrained();
  const isShown = (id: string): boolean => only?.includes(id) ?? true;
  return (
    <div className="transport">
      {ACTIONS.filter(({ id }) => isShown(id)).map(({ id, label, help, run, idleWhen }) => (
        <button
          key={id}
          className={id === 'train' ? 'primary' : 'quiet'}
          data-idle={idleWhen.includes(phase)}
          onClick={run}
          title={help}
        >
          <Icon name={id} /> <span>{label}</span>
        </button>
      ))}
      {(isShown('trained') || hasLeftPretrained) && <ShowTrained isWayBack={hasLeftPretrained} />}
    </div>
  );
}
