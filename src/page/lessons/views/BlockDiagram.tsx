import type { ReactElement } from 'react';
import { formatShort } from '../../kit/format';
import { BLOCK_STYLES, type Design } from '../figures/blocks';
import { plain } from '../readings';

interface Props {
  design: Design;
  lag: number;
  /** How far the block moves the state; missing until there is a model. */
  move?: number;
}

const LABELS: [text: string, x: number, y: number][] = [
  ['u', 7, 48],
  ['Δ', 7, 66],
  ['network', 95, 56],
  ['+', 226, 48],
  ['next u', 271, 48],
];

/** A block's wiring, with the sizes of what flows through it just now. */
export function BlockDiagram({ design, lag, move }: Props): ReactElement {
  const { name, ink } = BLOCK_STYLES[design];
  const isGated = design === 'osg';
  const [moved, speed] = move === undefined ? ['…', '…'] : [plain(move), plain(move / lag)];
  const sum = isGated
    ? `speed ${speed} × Δ ${formatShort(lag, 2)} = move ${moved}`
    : `move ${moved}`;
  return (
    <svg className="block-diagram" viewBox="0 0 290 104" role="img" aria-label={`${name}: ${sum}`}>
      <text className="block-name" x="0" y="12">
        {name}
      </text>
      <path d="M16 44H62M32 44V22H226V35M235 44H250M16 62H62" />
      <path d="M57 40l5 4-5 4M57 58l5 4-5 4M222 30l4 5 4-5M245 40l5 4-5 4M212 40l5 4-5 4" />
      <path
        d={isGated ? 'M128 44H161M179 44H217' : 'M128 44H217'}
        style={{ stroke: `var(--${ink})` }}
      />
      <rect x="62" y="33" width="66" height="38" rx="6" />
      <circle cx="226" cy="44" r="9" />
      <g textAnchor="middle">
        {LABELS.map(([text, x, y]) => (
          <text key={text} x={x} y={y}>
            {text}
          </text>
        ))}
        {isGated && (
          <g className="block-gate">
            <path d="M32 62V79H170V53M166 58l4-5 4 5" />
            <circle cx="170" cy="44" r="9" />
            <text x="170" y="48">
              ×
            </text>
          </g>
        )}
        <text className="block-sum" x="145" y="99">
          {sum}
        </text>
      </g>
    </svg>
  );
}
